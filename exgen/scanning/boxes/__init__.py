"""From a straightened page to what is written in its boxes. Nothing here sees the key."""
