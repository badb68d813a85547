"""The stored record of what students hand in online. It knows nothing of the site."""
