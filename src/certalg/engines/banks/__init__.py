"""Computation on filter banks. The files here are shared by the folders."""
