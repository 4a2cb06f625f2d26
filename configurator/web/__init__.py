"""The service for browsers: Connect, gRPC-Web, and the web component."""
