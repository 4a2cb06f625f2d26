"""Family files: their format, their tables, and the language of their rules."""
