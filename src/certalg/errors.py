"""The exceptions and the warning that certalg raises on purpose."""

import warnings
from inspect import currentframe


class CertalgError(Exception):
    """The base class of certalg's errors. It is raised itself only for an internal error, which is a bug."""


class InputError(CertalgError, ValueError):
    """The input is unreadable, ambiguous or outside the algorithm's domain."""


class Undecided(CertalgError):
    """Neither yes nor no could be proved."""


class LimitExceeded(CertalgError):
    """A limit on time, memory or size was reached."""


class Rejected(CertalgError):
    """A search produced something false: bad luck in a randomized one, otherwise a bug."""


class ReadingWarning(UserWarning):
    """The input was read in one way, but people often mean another. The message names both."""


def warn_of_reading(message: str) -> None:
    """Issue a `ReadingWarning` at the line of the caller's own code."""
    frame = currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "certalg":
        frame = frame.f_back
        level += 1
    warnings.warn(message, ReadingWarning, stacklevel=level)
