"""The zeros of an ideal that has finitely many."""
