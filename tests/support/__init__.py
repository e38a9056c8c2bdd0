"""What several test modules use. `reference` and `truth` import nothing of exactad."""
