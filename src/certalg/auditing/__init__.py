"""Judging other programs' answers."""
