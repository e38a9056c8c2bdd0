"""Constructions of equilibria and decisions about them, each as the content of a certificate."""
