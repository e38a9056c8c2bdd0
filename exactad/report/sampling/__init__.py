"""Where inequalities hold, found in floats. It serves pictures, and no verdict rests on it."""
