"""The fault-finding trainer: faults from the netlist, exercises, scores and a coach."""
