"""The statements of the paper, and those of its readers, as claims that run on many graphs."""
