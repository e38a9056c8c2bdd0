"""Results as text, for a terminal, a table or a checklist."""
