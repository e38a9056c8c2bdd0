"""A sort of number reads probabilities, and decides conditions on them. It knows no game."""
