"""Unimodular matrices: completion, elementary factors and causal conversion."""
