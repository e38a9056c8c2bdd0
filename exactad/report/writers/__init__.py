"""From shapes to SVG, HTML, TikZ, PNG and PDF."""
