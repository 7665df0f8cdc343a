"""Inequalities, sums of squares and real roots."""
