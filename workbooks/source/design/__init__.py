"""For each kind of member, its design sheet's layout and examples, and its Chart sheet."""
