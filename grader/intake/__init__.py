"""Reading class lists and files of answers, and matching their rows to the key."""
