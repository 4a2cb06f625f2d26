"""Whole schedules answered line by line, with prices."""
