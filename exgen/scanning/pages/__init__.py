"""From a file of scans to straightened pages."""
