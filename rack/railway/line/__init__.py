"""A line of automatic blocks: what the user describes, and the variants that wire units along it."""
