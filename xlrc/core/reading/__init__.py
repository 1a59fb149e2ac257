"""Reading what an engineer types for an argument: numbers, units, bars and grades."""
