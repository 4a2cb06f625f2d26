"""The `configurator` command."""
