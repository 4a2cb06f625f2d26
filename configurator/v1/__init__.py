"""Code generated from proto/configurator/v1 by `make generate`."""
