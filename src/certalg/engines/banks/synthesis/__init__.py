"""Synthesis filters of low noise gain, and evidence that there are none."""
