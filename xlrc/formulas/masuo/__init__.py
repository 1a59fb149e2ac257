"""Circular columns and piles: Masuo's design strengths, and the formulas used beside them."""
