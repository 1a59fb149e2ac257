"""Print a function's recorded definition as Excel formulas that need no add-in.

A portable copy lays the formulas out as a row of cells on a calculation sheet. An embedded workbook
makes them the variables of a named LAMBDA. Here both are called a row and its cells.
"""
