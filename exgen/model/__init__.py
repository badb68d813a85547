"""Problems, their compiled chains, and drawing fair variants of them."""
