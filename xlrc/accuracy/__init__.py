"""Compare xlrc's results with the papers' printed values and with public laboratory tests."""
