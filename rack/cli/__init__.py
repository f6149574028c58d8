"""The `rack` command: a thin front."""
