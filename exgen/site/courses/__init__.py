"""The courses and assignments being served: their folders, deadlines, answers and marks."""
