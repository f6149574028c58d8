"""The SCPI command set: the one door for scripts, serial ports and TCP."""
