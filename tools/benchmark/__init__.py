"""The benchmark that tools/bench runs. docs/performance.md describes its method."""
