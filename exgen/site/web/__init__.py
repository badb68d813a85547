"""What all pages share: templates, responses, answer boxes and limits on requests."""
