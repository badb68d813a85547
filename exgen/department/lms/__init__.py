"""One LTI registration for all the courses. It needs the extra `exgen[lti]`."""
