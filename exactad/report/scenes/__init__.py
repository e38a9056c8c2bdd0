"""What to show of each kind of certificate, apart from any format."""
