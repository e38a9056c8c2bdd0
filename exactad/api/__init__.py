"""Where the generator meets the checker: nothing leaves this package until the checker has accepted it."""
