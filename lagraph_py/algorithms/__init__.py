"""The public functions. Each checks its input, chooses a method and wraps the result."""
