"""The library's way into the verifier."""

import os
from typing import Any

from certalg.certificates.certificate import Certificate
from certalg.certificates.problem import Problem
from certalg.errors import InputError
from certalg.isolation import time_limited
from certalg.verifier import Verdict, verify_bytes


@time_limited
def verify(certificate: Any, *, expect: Any = None, timeout: float | None = None) -> Verdict:
    """Check a `Certificate`, its bytes, or the file at a path.

    The verdict is truthy only when the claim is proved; `verdict.holds` says whether that claim is a
    yes or a no. With `expect`, from `certalg.problem`, a certificate about anything else is invalid.
    Give a `timeout` for a file you do not trust: it also bounds memory.

    >>> import certalg
    >>> certificate = certalg.left_inverse(["x", "x + 1"]).certificate
    >>> verify(certificate).message
    'Over the polynomial ring QQ[x], the 2x1 matrix H has the stated left inverse G: G * H = I.'
    >>> bool(verify(certificate, expect=certalg.problem("left_inverse", ["x", "x + 2"])))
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
