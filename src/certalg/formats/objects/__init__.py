"""Python's containers and numbers, and the objects of NumPy, SymPy and python-flint."""
