"""Bases, quotients, membership, relations and one-sided inverses."""
