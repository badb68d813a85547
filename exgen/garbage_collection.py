"""How often Python looks for cyclic garbage, of which exgen makes little."""

import gc


def collect_rarely() -> None:
    """At its usual pace the collector takes a tenth of a Moodle build, or of the site's time."""
    gc.set_threshold(50_000, 20, 20)
