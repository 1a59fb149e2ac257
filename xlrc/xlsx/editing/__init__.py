"""Changing a workbook's values, formulas, names and links, and leaving the rest as it is."""
