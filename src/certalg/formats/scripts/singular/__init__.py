"""Singular: its scripts, and what it prints."""
