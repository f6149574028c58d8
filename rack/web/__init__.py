"""The page's server: a thin front over the daemon, the drawings and the trainer."""
