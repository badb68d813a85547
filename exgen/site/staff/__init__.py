"""The lecturer's pages on the site."""
