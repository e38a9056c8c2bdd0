"""Games as tables of payoffs, from files and from other libraries."""
