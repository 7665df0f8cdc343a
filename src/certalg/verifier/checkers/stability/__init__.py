"""Zeros in the closed unit polydisc, and what they mean for filters and transfer matrices."""
