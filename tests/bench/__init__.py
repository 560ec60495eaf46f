"""The benchmark that `make bench` runs. docs/benchmark.md gives the method."""
