"""Running claims on many graphs: in chunks, on several workers, and resumably."""
