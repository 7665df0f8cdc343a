"""The library's way into the verifier."""

import os
from typing import Any

from certalg.certificates.certificate import Certificate
from certalg.certificates.problem import Problem
from certalg.errors import InputError
from certalg.inputs import CertificateInput
from certalg.isolation import time_limited
from certalg.verifier import Verdict, verify_bytes


@time_limited
def verify(certificate: CertificateInput, *, expect: Any = None, timeout: float | None = None) -> Verdict:
    """Check a certificate in exact arithmetic, without trusting the program that made it.

    Args:
        certificate: A `Certificate`, its bytes, or the path of a file.
        expect: A `Problem` from `certalg.problem`. A certificate about anything else is then invalid.
        timeout: A limit in seconds, which also bounds memory. Give one for a file you do not trust.

    Returns:
        A verdict that is truthy only when the claim is proved. Its `holds` says whether that claim is a yes
            or a no, and its `message` gives the statement or the reason for refusal.

    Examples:
        >>> from certalg import left_inverse, problem, verify
        >>> certificate = left_inverse(["x", "x + 1"]).certificate
        >>> verify(certificate).message
        'Over the polynomial ring QQ[x], the 2x1 matrix H has the stated left inverse G: G * H = I.'
        >>> bool(verify(certificate, expect=problem("left_inverse", ["x", "x + 2"])))
        False
    """
    if isinstance(certificate, str | os.PathLike):
        certificate = Certificate.load(certificate)
    data = certificate.data if isinstance(certificate, Certificate) else certificate
    if not isinstance(data, bytes):
        raise InputError(f"verify takes a Certificate, bytes or a path, not a {type(certificate).__name__}")
    if expect is not None and not isinstance(expect, Problem):
        raise InputError(f"expect takes the result of certalg.problem, not a {type(expect).__name__}")
    return verify_bytes(data, None if expect is None else expect.to_bytes())
