"""What a formula is made of, and how to read its input, run it and show its working."""
