"""The fast path for large rational equilibria. It gives what `core` gives, and `check --plain` avoids it."""
