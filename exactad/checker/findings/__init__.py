"""Everything that a judge can find, each as a function from its values to its sentence. None decides a verdict."""
