"""A module for each screen, with the actions that its forms take."""
