"""Concrete under a bearing plate: Fujii's formulas for the strength that a spiral adds."""
