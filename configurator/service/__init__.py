"""The running service, whatever the transport: access, limits, logs, metrics and reloads."""
