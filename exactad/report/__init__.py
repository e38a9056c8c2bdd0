"""What people read: terminal text, pictures, HTML and LaTeX."""
