"""The exceptions certalg raises on purpose."""


class CertalgError(Exception):
    """Base class. Raised itself only for an internal error, which is a bug in certalg."""


class InputError(CertalgError, ValueError):
    """The input is unreadable, ambiguous or outside the algorithm's domain."""


class Undecided(CertalgError):
    """Neither yes nor no could be proved."""


class LimitExceeded(CertalgError):
    """A limit on time, memory or size was reached."""
