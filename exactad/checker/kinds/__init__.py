"""One judge for each kind of certificate. A judge says what it found, and leaves the words to `wording`."""
