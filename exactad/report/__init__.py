"""What people read: terminal text."""
