"""Recordings of a live run, their replay in virtual time, and VCD. docs/recordings.md gives the format."""

KIND = "relay-rack recording"
FORMAT = 1
