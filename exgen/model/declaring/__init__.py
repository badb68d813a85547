"""What a problem declares, and the errors that its author is shown."""
