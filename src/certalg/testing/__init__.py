"""For other people's test suites: Hypothesis strategies with known answers, and certified checks.

Names load on first use, since the strategies need Hypothesis.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from certalg.testing import families as families
    from certalg.testing.assertions import assert_correct as assert_correct
    from certalg.testing.assertions import assert_valid as assert_valid
    from certalg.testing.cases import Case as Case
    from certalg.testing.cases import ideals as ideals
    from certalg.testing.cases import marginal_polynomials as marginal_polynomials
    from certalg.testing.cases import modules as modules
    from certalg.testing.cases import non_unimodular_matrices as non_unimodular_matrices
    from certalg.testing.cases import paraunitary_matrices as paraunitary_matrices
    from certalg.testing.cases import stable_polynomials as stable_polynomials
    from certalg.testing.cases import unimodular_matrices as unimodular_matrices
    from certalg.testing.cases import unstable_polynomials as unstable_polynomials
    from certalg.testing.checking import check_implementation as check_implementation
    from certalg.testing.coverage import Coverage as Coverage
    from certalg.testing.failures import Counterexample as Counterexample
    from certalg.testing.failures import Crash as Crash
    from certalg.testing.failures import Failure as Failure
    from certalg.testing.failures import Hang as Hang
    from certalg.testing.family import Family as Family
    from certalg.testing.parts import invertible_matrices as invertible_matrices
    from certalg.testing.parts import matrices as matrices
    from certalg.testing.parts import polynomials as polynomials
    from certalg.testing.parts import rings as rings

_PUBLIC = {
    "assertions": ("assert_correct", "assert_valid"),
    "cases": (
        "Case",
        "ideals",
        "marginal_polynomials",
        "modules",
        "non_unimodular_matrices",
        "paraunitary_matrices",
        "stable_polynomials",
        "unimodular_matrices",
        "unstable_polynomials",
    ),
    "checking": ("check_implementation",),
    "coverage": ("Coverage",),
    "failures": ("Counterexample", "Crash", "Failure", "Hang"),
    "family": ("Family",),
    "parts": ("invertible_matrices", "matrices", "polynomials", "rings"),
}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name == "families":
            return import_module("certalg.testing.families")
        if name not in _MODULES:
            raise AttributeError(f"module 'certalg.testing' has no attribute {name!r}")
        if _MODULES[name] in ("cases", "checking", "parts"):
            import_module("certalg.extras").optional("hypothesis", f"certalg.testing.{name}")
        return getattr(import_module(f"certalg.testing.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "families"]
