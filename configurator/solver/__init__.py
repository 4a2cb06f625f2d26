"""A finite-domain solver: solved once over a join tree, then filtered for each request."""
