"""From a certificate to the text of a Lean file."""

import os
import textwrap
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from typing import Any, NamedTuple

from certalg.certificates import Certificate, Result
from certalg.certificates.verifying import verify
from certalg.errors import InputError, LimitExceeded
from certalg.isolation import time_limited
from certalg.lean import bank_claims, matrix_claims, point_claims, polydisc_claims, sign_claims
from certalg.lean.source import Source
from certalg.lean.theorem import Theorem

MAX_CHARACTERS = 4_000_000
# By kind and verdict.
_THEOREMS: dict[tuple[str, bool], Callable[[Source], Theorem]] = {
    ("left_inverse", True): partial(matrix_claims.inverse, on_left=True),
    ("right_inverse", True): partial(matrix_claims.inverse, on_left=False),
    ("left_inverse", False): partial(point_claims.no_inverse, on_left=True),
    ("right_inverse", False): partial(point_claims.no_inverse, on_left=False),
    ("lift", True): matrix_claims.membership,
    ("radical_lift", True): matrix_claims.radical_membership,
    ("groebner", True): matrix_claims.same_ideal,
    ("complete", True): matrix_claims.completion,
    ("factor_elementary", True): matrix_claims.elementary_factors,
    ("reduce_column", True): matrix_claims.column_reduction,
    ("factor_matrix", True): matrix_claims.matrix_factors,
    ("is_paraunitary", True): bank_claims.paraunitarity,
    ("check_reconstruction", True): bank_claims.reconstruction,
    ("sum_of_squares", True): sign_claims.sum_of_squares,
    ("is_nonnegative", True): sign_claims.inequality,
    ("is_feasible", False): sign_claims.inequality,
    ("is_stable", True): polydisc_claims.no_zero_in_polydisc,
}
# Each may use those before it.
_LIBRARIES = ("Matrices", "Complex", "Reflection", "Products", "Kernels", "Signs", "Polydisc")
_OPENING = """open Lean.Grind Std
set_option autoImplicit false
set_option maxRecDepth 1000000
set_option maxHeartbeats 0
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false

namespace Certalg
"""
_CLOSING = """end Certalg
open Certalg Certalg.Reflection

-- Exponents are natural numbers. Lean finds that out by itself too, but in quadratic time.
local macro_rules | `($base ^ $n:num) => `($base ^ ($n : Nat))
"""


class LeanFile(NamedTuple):
    """`left_out` names what the certificate claims and the theorem does not."""

    text: str
    left_out: tuple[str, ...]


@time_limited
def to_lean(certificate: Any, *, timeout: float | None = None) -> str:
    """Export a certificate as a theorem with its proof, for the proof assistant Lean 4.

    Lean is needed only to check the file.

    Args:
        certificate: A `Certificate`, a result, or the bytes or the path of a certificate. It must be valid.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        The text of one file for core Lean 4, whose last theorem, `certificate`, states the claim. The file's
            first comment says what its theorem leaves out.

    Raises:
        InputError: If the certificate is not valid, or its kind or verdict is not covered.

    Examples:
        >>> from certalg import lift, to_lean
        >>> text = to_lean(lift(["1 - x*y", "x^2"], "1").certificate)
        >>> print(text[text.index("theorem certificate") :].partition(" := by")[0])
        theorem certificate :
            ∀ (R : Type) [CommRing R] (x y : R),
            let F : Matrix R := matrix [
              [-x * y + 1],
              [x^2]]
            let T : Matrix R := matrix [[1]]
            let X : Matrix R := matrix [[x * y + 1, y^2]]
            X * F = T
    """
    return exported(certificate).text


def exported(certificate: Any) -> LeanFile:
    if isinstance(certificate, Result):
        certificate = certificate.certificate
    elif isinstance(certificate, str | os.PathLike):
        certificate = Certificate.load(certificate)
    elif isinstance(certificate, bytes):
        certificate = Certificate(certificate)
    if not isinstance(certificate, Certificate):
        raise InputError(f"to_lean takes a Certificate, bytes or a path, not a {type(certificate).__name__}")
    verdict = verify(certificate)
    if verdict.status == "limit":
        raise LimitExceeded(verdict.message)
    if not verdict:
        raise InputError(f"only a valid certificate is exported to Lean, and this one is {verdict}")
    return translated(certificate)


def translated(certificate: Certificate) -> LeanFile:
    """Whether or not the certificate is valid: that is for Lean to find out."""
    source = Source(certificate)
    if (source.kind, source.holds) not in _THEOREMS:
        raise InputError(_not_covered(source))
    theorem = _THEOREMS[source.kind, source.holds](source)
    body = theorem.text()
    if len(body) > MAX_CHARACTERS:
        raise LimitExceeded(f"the theorem has {len(body):,} characters, and the limit is {MAX_CHARACTERS:,}")
    folder = files("certalg.lean") / "library"
    libraries = [
        (folder / f"{name}.lean").read_text("utf-8") for name in _LIBRARIES if name in theorem.libraries
    ]
    text = "\n".join([_heading(source, theorem), _OPENING, *libraries, _CLOSING, body])
    return LeanFile(text, tuple(theorem.left_out))


def _not_covered(source: Source) -> str:
    yes = ", ".join(kind for kind, holds in _THEOREMS if holds)
    no = ", ".join(kind for kind, holds in _THEOREMS if not holds)
    return (
        f"a {'yes' if source.holds else 'no'} of the kind {source.kind} cannot be exported to Lean. "
        f"These can: a yes of {yes}; and a no of {no}"
    )


def _heading(source: Source, theorem: Theorem) -> str:
    paragraphs = [
        f"A certificate of the kind {source.kind}, as certalg exports it for Lean 4.33. It needs no Mathlib.",
        'Read the last theorem, and any section named "The words of the statement". All else is proof.',
        *(f"Left out: {item}." for item in theorem.left_out),
    ]
    return "/-\n" + "\n\n".join(textwrap.fill(paragraph, 100) for paragraph in paragraphs) + "\n-/\n"
