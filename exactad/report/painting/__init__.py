"""From a scene to shapes with places and sizes."""
