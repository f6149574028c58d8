"""Virtual time: the event queue and the trace."""
