"""A browser in which any script error fails the test."""

from contextlib import contextmanager


def _is_violation(line):
    """A frame that is refused is the fault of the page around it, and some tests expect one."""
    return "Policy" in line.text and "frame-ancestors" not in line.text


class CheckedBrowser:
    """Offers only checked contexts, so that no test can open a page that is not watched."""

    def __init__(self, browser):
        self._browser = browser

    @contextmanager
    def new_context(self, **options):
        """Watches every tab, pop-up and frame, and the content security policy too."""
        errors = []
        with self._browser.new_context(**options) as context:
            context.on("weberror", lambda event: errors.append(event.error.message))
            context.on("console", lambda line: _is_violation(line) and errors.append(line.text))
            try:
                yield context
                context.cookies()  # One more round trip delivers the last events.
            finally:
                assert errors == []
