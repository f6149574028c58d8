"""The wall clock: pacing, transports and supervision.

A name that ends in `_wall` is a time on the monotonic clock. Other times are the rack's.
"""
