"""A function's recorded definition, as plain Excel formulas."""
