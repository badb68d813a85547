"""The website: practice, homework handed in online, and the lecturer's view of it."""
