"""From a claim as a paper prints it to a plain certificate. It shares no arithmetic with the checker."""
