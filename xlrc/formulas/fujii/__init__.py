"""Bearing under a plate: Fujii's gain from a spiral."""
