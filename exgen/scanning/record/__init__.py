"""What has been scanned, what a person must check, and the file of answers that results."""
