"""A game gives the conditions of equilibrium, over any sort of number. It decides none of them."""
