"""Unimodular completion and elementary factorization."""
