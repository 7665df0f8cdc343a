"""Time and memory limits that hold inside FLINT, which ignores Python's signal handlers."""

from certalg.isolation.arguments import plain_argument
from certalg.isolation.child import report
from certalg.isolation.parent import run_isolated, time_limited
from certalg.isolation.pickling import Deferred

__all__ = ["Deferred", "plain_argument", "report", "run_isolated", "time_limited"]
