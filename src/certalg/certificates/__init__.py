"""Writing certificates, and handing them to the verifier."""

from certalg.certificates.certificate import Certificate
from certalg.certificates.problem import Problem, Rejected
from certalg.certificates.verifying import verify

__all__ = ["Certificate", "Problem", "Rejected", "verify"]
