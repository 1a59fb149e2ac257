"""Shear walls: Shiohara's strut-and-tie strength, and the formulas used beside it."""
