"""Files of answers, matched to the key's students and parts."""
