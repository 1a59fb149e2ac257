"""Columns with aramid belts: the paper by Maeda et al., and the formulas used beside it."""
