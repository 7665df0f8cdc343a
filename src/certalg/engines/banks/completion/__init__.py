"""Choosing the filters that complete a bank."""
