"""Time and memory limits that hold inside FLINT, which ignores Python's signal handlers."""

from certalg.isolation.child import report
from certalg.isolation.parent import run_isolated, time_limited

__all__ = ["report", "run_isolated", "time_limited"]
