"""What every page of the desk shares: its guard, requests, state and running jobs."""
