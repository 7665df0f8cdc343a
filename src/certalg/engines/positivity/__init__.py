"""Real solutions of polynomial inequalities, and evidence that there are none."""
