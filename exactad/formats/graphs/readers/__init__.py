"""One strict reader for each format. Each is told the layout, and guesses nothing."""
