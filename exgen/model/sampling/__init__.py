"""Choosing each student's random data, and rejecting data that would be unfair."""
