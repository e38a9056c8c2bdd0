"""Cases at the edge of each check. Most were written to kill a survivor of `make mutants`."""
