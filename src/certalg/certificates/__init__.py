"""What all tasks share: problems, results, claimed answers, and the certificates that state them."""

from certalg.certificates.certificate import Certificate
from certalg.certificates.claims import Claim
from certalg.certificates.examination import Case, Examination
from certalg.certificates.headlines import Headline
from certalg.certificates.problem import Problem
from certalg.certificates.result import Result
from certalg.certificates.task import Option, Task
from certalg.certificates.verifying import verify

__all__ = [
    "Case",
    "Certificate",
    "Claim",
    "Examination",
    "Headline",
    "Option",
    "Problem",
    "Result",
    "Task",
    "verify",
]
