"""Reading and editing an .xlsx file: its zip package, its structure and its worksheets."""
