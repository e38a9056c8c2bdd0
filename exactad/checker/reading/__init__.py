"""From a file to the claim that it states. Every error of syntax is found here, before anything is judged."""
