"""The benchmark that `make bench` runs. docs/developer/benchmark.md gives the method."""
