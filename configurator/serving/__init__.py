"""Running the service: one process with both ports, or a supervisor of several."""
