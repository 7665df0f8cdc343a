"""Sign conditions on real variables, their points, and the cylindrical decomposition that decides them."""
