"""Ideals and modules: bases, lifts, syzygies and inverses."""
