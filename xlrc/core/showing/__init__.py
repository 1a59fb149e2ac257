"""Showing a formula's equations and values to a reader."""
