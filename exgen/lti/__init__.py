"""LTI 1.3, with no knowledge of the site's pages. It needs the extra `exgen[lti]`."""
