"""The service over native gRPC."""
