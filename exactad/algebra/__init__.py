"""The generator's numbers: algebraic ones, Newton's method, and exact numbers from digits. It knows no game."""
