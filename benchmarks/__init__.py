"""Speed, memory and timing, each beside a peer in the same run. docs/benchmarks.md gives the method."""
