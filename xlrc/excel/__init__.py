"""The add-in for Excel on Windows: its VBA, its builder and installer, and the Python it calls."""
