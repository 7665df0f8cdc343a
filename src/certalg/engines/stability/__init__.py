"""Stability of recursive filters in any dimension. Everything is mapped to the closed unit polydisc."""
