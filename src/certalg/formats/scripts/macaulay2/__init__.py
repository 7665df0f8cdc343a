"""Macaulay2: its scripts, and what it prints."""
