"""Running a formula's program, on one member's floats or on numpy arrays."""
