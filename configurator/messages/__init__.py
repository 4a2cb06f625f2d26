"""The one place that turns the engine's answers into protobuf messages, and those into text."""
