"""Filters, banks and systems as certalg holds them, and the one reader of the forms in which they come."""
