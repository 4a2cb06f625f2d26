"""The running service: access, limits, logs and reloads; its two ports; and its processes."""
