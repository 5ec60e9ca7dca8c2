"""Between a `Rectangle` and the general solver: the checks of its input, and its results."""
