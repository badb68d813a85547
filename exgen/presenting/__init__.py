"""One variant as students read it: statement, figure and worked solution, for any medium."""
