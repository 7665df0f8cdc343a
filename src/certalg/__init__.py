"""Certified exact algebra on multivariate polynomial and Laurent matrices.

This file shows the whole public interface. Names load on first use, so that importing is quick and
`python -m certalg.verifier` runs no algorithm code.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from certalg.version import __version__ as __version__

if TYPE_CHECKING:
    from certalg.algebra import AlgebraicNumber as AlgebraicNumber
    from certalg.algebra import Matrix as Matrix
    from certalg.algebra import Polynomial as Polynomial
    from certalg.algebra import Ring as Ring
    from certalg.algorithms.bivariate.forms import FormResult as FormResult
    from certalg.algorithms.bivariate.forms import bezout_identity as bezout_identity
    from certalg.algorithms.bivariate.forms import hermite_form as hermite_form
    from certalg.algorithms.bivariate.forms import primitive_factorization as primitive_factorization
    from certalg.algorithms.bivariate.forms import smith_form as smith_form
    from certalg.algorithms.defects import DefectResult as DefectResult
    from certalg.algorithms.divisors.fractions import is_structurally_stable as is_structurally_stable
    from certalg.algorithms.divisors.fractions import matrix_fraction as matrix_fraction
    from certalg.algorithms.divisors.tasks import DivisorResult as DivisorResult
    from certalg.algorithms.divisors.tasks import PrimenessResult as PrimenessResult
    from certalg.algorithms.divisors.tasks import common_left_divisor as common_left_divisor
    from certalg.algorithms.divisors.tasks import common_right_divisor as common_right_divisor
    from certalg.algorithms.divisors.tasks import factor_matrix as factor_matrix
    from certalg.algorithms.divisors.tasks import gcd as gcd
    from certalg.algorithms.divisors.tasks import is_minor_prime as is_minor_prime
    from certalg.algorithms.divisors.tasks import is_zero_prime as is_zero_prime
    from certalg.algorithms.divisors.tasks import left_divisor as left_divisor
    from certalg.algorithms.divisors.tasks import right_divisor as right_divisor
    from certalg.algorithms.groebner import GroebnerResult as GroebnerResult
    from certalg.algorithms.groebner import groebner as groebner
    from certalg.algorithms.inverse import InverseResult as InverseResult
    from certalg.algorithms.inverse import ModularRankDrop as ModularRankDrop
    from certalg.algorithms.inverse import RankDrop as RankDrop
    from certalg.algorithms.inverse import left_inverse as left_inverse
    from certalg.algorithms.inverse import right_inverse as right_inverse
    from certalg.algorithms.lift import LiftResult as LiftResult
    from certalg.algorithms.lift import lift as lift
    from certalg.algorithms.paraunitary.tasks import NearbyResult as NearbyResult
    from certalg.algorithms.paraunitary.tasks import ParaunitaryFactors as ParaunitaryFactors
    from certalg.algorithms.paraunitary.tasks import complete_paraunitary as complete_paraunitary
    from certalg.algorithms.paraunitary.tasks import factor_paraunitary as factor_paraunitary
    from certalg.algorithms.paraunitary.tasks import is_paraunitary as is_paraunitary
    from certalg.algorithms.paraunitary.tasks import paraunitary_near as paraunitary_near
    from certalg.algorithms.result import Result as Result
    from certalg.algorithms.stability.systems import TransferFunction as TransferFunction
    from certalg.algorithms.stability.verdicts import StabilityResult as StabilityResult
    from certalg.algorithms.stability.verdicts import gain_bound as gain_bound
    from certalg.algorithms.stability.verdicts import is_stable as is_stable
    from certalg.algorithms.stability.verdicts import stability_radius as stability_radius
    from certalg.algorithms.syzygies import syzygies as syzygies
    from certalg.algorithms.unimodular.completion import CompletionResult as CompletionResult
    from certalg.algorithms.unimodular.completion import complete as complete
    from certalg.algorithms.unimodular.conversion import ConversionResult as ConversionResult
    from certalg.algorithms.unimodular.conversion import causal_conversion as causal_conversion
    from certalg.algorithms.unimodular.conversion import normalize_laurent as normalize_laurent
    from certalg.algorithms.unimodular.factorization import ElementaryResult as ElementaryResult
    from certalg.algorithms.unimodular.factorization import factor_elementary as factor_elementary
    from certalg.algorithms.unimodular.factorization import reduce_column as reduce_column
    from certalg.algorithms.unimodular.free_syzygies import free_syzygies as free_syzygies
    from certalg.algorithms.unimodular.inverses import InverseFamily as InverseFamily
    from certalg.algorithms.unimodular.inverses import left_inverses as left_inverses
    from certalg.algorithms.unimodular.steps import ElementaryProduct as ElementaryProduct
    from certalg.auditing.audit import AuditResult as AuditResult
    from certalg.auditing.audit import audit as audit
    from certalg.auditing.foreign import script as script
    from certalg.auditing.tasks import problem as problem
    from certalg.certificates import Certificate as Certificate
    from certalg.certificates import Problem as Problem
    from certalg.certificates import verify as verify
    from certalg.certificates.batches import verify_many as verify_many
    from certalg.errors import CertalgError as CertalgError
    from certalg.errors import InputError as InputError
    from certalg.errors import LimitExceeded as LimitExceeded
    from certalg.errors import ReadingWarning as ReadingWarning
    from certalg.errors import Undecided as Undecided
    from certalg.filterbanks.bank import FilterBank as FilterBank
    from certalg.filterbanks.design import BankResult as BankResult
    from certalg.filterbanks.design import SynthesisFamily as SynthesisFamily
    from certalg.filterbanks.design import complete_bank as complete_bank
    from certalg.filterbanks.design import deconvolution_filters as deconvolution_filters
    from certalg.filterbanks.design import invert_rate_converter as invert_rate_converter
    from certalg.filterbanks.design import synthesis_bank as synthesis_bank
    from certalg.filterbanks.design import synthesis_banks as synthesis_banks
    from certalg.filterbanks.energy import least_energy_synthesis as least_energy_synthesis
    from certalg.filterbanks.lifting import LiftingScheme as LiftingScheme
    from certalg.filterbanks.lifting import lifting_steps as lifting_steps
    from certalg.filterbanks.reconstruction import ReconstructionResult as ReconstructionResult
    from certalg.filterbanks.reconstruction import check_reconstruction as check_reconstruction
    from certalg.filterbanks.reconstruction import from_pywt as from_pywt
    from certalg.filterbanks.reconstruction import to_pywt as to_pywt
    from certalg.filterbanks.signals import Subbands as Subbands
    from certalg.filterbanks.taps import Taps as Taps
    from certalg.formats import read_matrix, read_polynomial
    from certalg.plots.responses import plot_response as plot_response
    from certalg.plots.stability import plot_stability as plot_stability
    from certalg.verifier import Verdict as Verdict

    matrix = read_matrix
    polynomial = read_polynomial

_PUBLIC = {
    "algebra": ("AlgebraicNumber", "Matrix", "Polynomial", "Ring"),
    "algorithms.bivariate.forms": (
        "FormResult",
        "bezout_identity",
        "hermite_form",
        "primitive_factorization",
        "smith_form",
    ),
    "algorithms.defects": ("DefectResult",),
    "algorithms.divisors.fractions": ("is_structurally_stable", "matrix_fraction"),
    "algorithms.divisors.tasks": (
        "DivisorResult",
        "PrimenessResult",
        "common_left_divisor",
        "common_right_divisor",
        "factor_matrix",
        "gcd",
        "is_minor_prime",
        "is_zero_prime",
        "left_divisor",
        "right_divisor",
    ),
    "algorithms.groebner": ("GroebnerResult", "groebner"),
    "algorithms.inverse": ("InverseResult", "ModularRankDrop", "RankDrop", "left_inverse", "right_inverse"),
    "algorithms.lift": ("LiftResult", "lift"),
    "algorithms.paraunitary.tasks": (
        "NearbyResult",
        "ParaunitaryFactors",
        "complete_paraunitary",
        "factor_paraunitary",
        "is_paraunitary",
        "paraunitary_near",
    ),
    "algorithms.result": ("Result",),
    "algorithms.stability.systems": ("TransferFunction",),
    "algorithms.stability.verdicts": ("StabilityResult", "gain_bound", "is_stable", "stability_radius"),
    "algorithms.syzygies": ("syzygies",),
    "algorithms.unimodular.completion": ("CompletionResult", "complete"),
    "algorithms.unimodular.conversion": ("ConversionResult", "causal_conversion", "normalize_laurent"),
    "algorithms.unimodular.factorization": ("ElementaryResult", "factor_elementary", "reduce_column"),
    "algorithms.unimodular.free_syzygies": ("free_syzygies",),
    "algorithms.unimodular.inverses": ("InverseFamily", "left_inverses"),
    "algorithms.unimodular.steps": ("ElementaryProduct",),
    "auditing.audit": ("AuditResult", "audit"),
    "auditing.foreign": ("script",),
    "auditing.tasks": ("problem",),
    "certificates": ("Certificate", "Problem", "verify"),
    "certificates.batches": ("verify_many",),
    "errors": ("CertalgError", "InputError", "LimitExceeded", "ReadingWarning", "Undecided"),
    "filterbanks.bank": ("FilterBank",),
    "filterbanks.design": (
        "BankResult",
        "SynthesisFamily",
        "complete_bank",
        "deconvolution_filters",
        "invert_rate_converter",
        "synthesis_bank",
        "synthesis_banks",
    ),
    "filterbanks.energy": ("least_energy_synthesis",),
    "filterbanks.lifting": ("LiftingScheme", "lifting_steps"),
    "filterbanks.reconstruction": ("ReconstructionResult", "check_reconstruction", "from_pywt", "to_pywt"),
    "filterbanks.signals": ("Subbands",),
    "filterbanks.taps": ("Taps",),
    "formats": ("matrix", "polynomial"),
    "plots.responses": ("plot_response",),
    "plots.stability": ("plot_stability",),
    "verifier": ("Verdict",),
}
_RENAMED = {"matrix": "read_matrix", "polynomial": "read_polynomial"}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'certalg' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"certalg.{_MODULES[name]}"), _RENAMED.get(name, name))
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
