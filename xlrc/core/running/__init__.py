"""Run a recorded formula, on the numbers of one structural member or on numpy arrays."""
