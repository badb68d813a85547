"""Class lists, and which student a row belongs to."""
