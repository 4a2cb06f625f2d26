"""Answers to requests: families solved at load, then filtered by a duty and choices."""
