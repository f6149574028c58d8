"""Parts, netlist, solver, faults and meter. No clock of its own, and no I/O."""
