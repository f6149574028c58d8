"""A station: its track plan, its routes, and the NX interlocking that is wired along it."""
