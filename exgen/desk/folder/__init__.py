"""Reading and writing the files of the course folder."""
