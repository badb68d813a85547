"""An assignment as Moodle questions to import, and as a finished quiz to restore."""

from exgen.moodle.export import moodle_files, moodle_warnings

__all__ = ["moodle_files", "moodle_warnings"]
