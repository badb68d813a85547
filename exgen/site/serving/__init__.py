"""Running the site: its processes, sockets and connections."""
