"""The public functions and their results. No certificate leaves this package until the checker has accepted it."""
