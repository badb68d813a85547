"""Building an assignment's folder: the key, sheets, solutions, tables and Moodle files."""

from exgen.building.build import Built, build, numbered_people, rebuild

__all__ = ["Built", "build", "numbered_people", "rebuild"]
