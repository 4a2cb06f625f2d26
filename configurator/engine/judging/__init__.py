"""For a request: the outcome of every criterion at a duty, as masks of rows."""
