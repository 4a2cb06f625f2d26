"""Tools for those who write families: cases, coverage, mutation, lint and diff."""
