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
    from certalg.auditing.audit import AuditResult as AuditResult
    from certalg.auditing.audit import audit as audit
    from certalg.auditing.translation import script as script
    from certalg.certificates import Certificate as Certificate
    from certalg.certificates import Problem as Problem
    from certalg.certificates import verify as verify
    from certalg.certificates.batches import verify_many as verify_many
    from certalg.certificates.result import Result as Result
    from certalg.engines.banks.defects import DefectResult as DefectResult
    from certalg.engines.banks.signals import Subbands as Subbands
    from certalg.engines.factors.coprime_fractions import is_structurally_stable as is_structurally_stable
    from certalg.engines.factors.coprime_fractions import matrix_fraction as matrix_fraction
    from certalg.engines.factors.hermite_smith import FormResult as FormResult
    from certalg.engines.factors.hermite_smith import bezout_identity as bezout_identity
    from certalg.engines.factors.hermite_smith import hermite_form as hermite_form
    from certalg.engines.factors.hermite_smith import primitive_factorization as primitive_factorization
    from certalg.engines.factors.hermite_smith import smith_form as smith_form
    from certalg.engines.inverses.decision import InverseResult as InverseResult
    from certalg.engines.inverses.decision import left_inverse as left_inverse
    from certalg.engines.inverses.decision import right_inverse as right_inverse
    from certalg.engines.inverses.witnesses import ModularRankDrop as ModularRankDrop
    from certalg.engines.inverses.witnesses import RankDrop as RankDrop
    from certalg.engines.unimodular.elementary_factoring import ElementaryResult as ElementaryResult
    from certalg.engines.unimodular.elementary_factoring import factor_elementary as factor_elementary
    from certalg.engines.unimodular.elementary_factoring import reduce_column as reduce_column
    from certalg.engines.unimodular.frames import CompletionResult as CompletionResult
    from certalg.engines.unimodular.frames import complete as complete
    from certalg.engines.unimodular.steps import ElementaryProduct as ElementaryProduct
    from certalg.errors import CertalgError as CertalgError
    from certalg.errors import InputError as InputError
    from certalg.errors import LimitExceeded as LimitExceeded
    from certalg.errors import ReadingWarning as ReadingWarning
    from certalg.errors import Undecided as Undecided
    from certalg.formats import read_matrix, read_polynomial
    from certalg.plots.responses import plot_response as plot_response
    from certalg.plots.root_maps import plot_stability as plot_stability
    from certalg.tasks.factors.division import DivisorResult as DivisorResult
    from certalg.tasks.factors.division import PrimenessResult as PrimenessResult
    from certalg.tasks.factors.division import common_left_divisor as common_left_divisor
    from certalg.tasks.factors.division import common_right_divisor as common_right_divisor
    from certalg.tasks.factors.division import factor_matrix as factor_matrix
    from certalg.tasks.factors.division import gcd as gcd
    from certalg.tasks.factors.division import is_minor_prime as is_minor_prime
    from certalg.tasks.factors.division import is_zero_prime as is_zero_prime
    from certalg.tasks.factors.division import left_divisor as left_divisor
    from certalg.tasks.factors.division import right_divisor as right_divisor
    from certalg.tasks.filterbanks.bank import FilterBank as FilterBank
    from certalg.tasks.filterbanks.check_reconstruction import ReconstructionResult as ReconstructionResult
    from certalg.tasks.filterbanks.check_reconstruction import check_reconstruction as check_reconstruction
    from certalg.tasks.filterbanks.check_reconstruction import from_pywt as from_pywt
    from certalg.tasks.filterbanks.check_reconstruction import to_pywt as to_pywt
    from certalg.tasks.filterbanks.factor_paraunitary import NearbyResult as NearbyResult
    from certalg.tasks.filterbanks.factor_paraunitary import ParaunitaryFactors as ParaunitaryFactors
    from certalg.tasks.filterbanks.factor_paraunitary import complete_paraunitary as complete_paraunitary
    from certalg.tasks.filterbanks.factor_paraunitary import factor_paraunitary as factor_paraunitary
    from certalg.tasks.filterbanks.factor_paraunitary import is_paraunitary as is_paraunitary
    from certalg.tasks.filterbanks.factor_paraunitary import paraunitary_near as paraunitary_near
    from certalg.tasks.filterbanks.least_energy_synthesis import (
        least_energy_synthesis as least_energy_synthesis,
    )
    from certalg.tasks.filterbanks.lifting_scheme import LiftingScheme as LiftingScheme
    from certalg.tasks.filterbanks.lifting_scheme import lifting_steps as lifting_steps
    from certalg.tasks.filterbanks.synthesis_bank import BankResult as BankResult
    from certalg.tasks.filterbanks.synthesis_bank import SynthesisFamily as SynthesisFamily
    from certalg.tasks.filterbanks.synthesis_bank import complete_bank as complete_bank
    from certalg.tasks.filterbanks.synthesis_bank import deconvolution_filters as deconvolution_filters
    from certalg.tasks.filterbanks.synthesis_bank import invert_rate_converter as invert_rate_converter
    from certalg.tasks.filterbanks.synthesis_bank import synthesis_bank as synthesis_bank
    from certalg.tasks.filterbanks.synthesis_bank import synthesis_banks as synthesis_banks
    from certalg.tasks.filterbanks.taps import Taps as Taps
    from certalg.tasks.index import problem as problem
    from certalg.tasks.modules.groebner import GroebnerResult as GroebnerResult
    from certalg.tasks.modules.groebner import groebner as groebner
    from certalg.tasks.modules.lift import LiftResult as LiftResult
    from certalg.tasks.modules.lift import lift as lift
    from certalg.tasks.modules.syzygies import syzygies as syzygies
    from certalg.tasks.stability.is_stable import StabilityResult as StabilityResult
    from certalg.tasks.stability.is_stable import gain_bound as gain_bound
    from certalg.tasks.stability.is_stable import is_stable as is_stable
    from certalg.tasks.stability.is_stable import stability_radius as stability_radius
    from certalg.tasks.stability.transfer_function import TransferFunction as TransferFunction
    from certalg.tasks.unimodular.causal_conversion import ConversionResult as ConversionResult
    from certalg.tasks.unimodular.causal_conversion import causal_conversion as causal_conversion
    from certalg.tasks.unimodular.causal_conversion import normalize_laurent as normalize_laurent
    from certalg.tasks.unimodular.free_syzygies import free_syzygies as free_syzygies
    from certalg.tasks.unimodular.left_inverses import InverseFamily as InverseFamily
    from certalg.tasks.unimodular.left_inverses import left_inverses as left_inverses
    from certalg.verifier import Verdict as Verdict

    matrix = read_matrix
    polynomial = read_polynomial

_PUBLIC = {
    "algebra": ("AlgebraicNumber", "Matrix", "Polynomial", "Ring"),
    "engines.factors.hermite_smith": (
        "FormResult",
        "bezout_identity",
        "hermite_form",
        "primitive_factorization",
        "smith_form",
    ),
    "engines.banks.defects": ("DefectResult",),
    "engines.factors.coprime_fractions": ("is_structurally_stable", "matrix_fraction"),
    "tasks.factors.division": (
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
    "tasks.modules.groebner": ("GroebnerResult", "groebner"),
    "engines.inverses.witnesses": ("ModularRankDrop", "RankDrop"),
    "engines.inverses.decision": ("InverseResult", "left_inverse", "right_inverse"),
    "tasks.modules.lift": ("LiftResult", "lift"),
    "tasks.filterbanks.factor_paraunitary": (
        "NearbyResult",
        "ParaunitaryFactors",
        "complete_paraunitary",
        "factor_paraunitary",
        "is_paraunitary",
        "paraunitary_near",
    ),
    "certificates.result": ("Result",),
    "tasks.stability.transfer_function": ("TransferFunction",),
    "tasks.stability.is_stable": ("StabilityResult", "gain_bound", "is_stable", "stability_radius"),
    "tasks.modules.syzygies": ("syzygies",),
    "engines.unimodular.frames": ("CompletionResult", "complete"),
    "tasks.unimodular.causal_conversion": ("ConversionResult", "causal_conversion", "normalize_laurent"),
    "engines.unimodular.elementary_factoring": ("ElementaryResult", "factor_elementary", "reduce_column"),
    "tasks.unimodular.free_syzygies": ("free_syzygies",),
    "tasks.unimodular.left_inverses": ("InverseFamily", "left_inverses"),
    "engines.unimodular.steps": ("ElementaryProduct",),
    "auditing.audit": ("AuditResult", "audit"),
    "auditing.translation": ("script",),
    "tasks.index": ("problem",),
    "certificates": ("Certificate", "Problem", "verify"),
    "certificates.batches": ("verify_many",),
    "errors": ("CertalgError", "InputError", "LimitExceeded", "ReadingWarning", "Undecided"),
    "tasks.filterbanks.bank": ("FilterBank",),
    "tasks.filterbanks.synthesis_bank": (
        "BankResult",
        "SynthesisFamily",
        "complete_bank",
        "deconvolution_filters",
        "invert_rate_converter",
        "synthesis_bank",
        "synthesis_banks",
    ),
    "tasks.filterbanks.least_energy_synthesis": ("least_energy_synthesis",),
    "tasks.filterbanks.lifting_scheme": ("LiftingScheme", "lifting_steps"),
    "tasks.filterbanks.check_reconstruction": (
        "ReconstructionResult",
        "check_reconstruction",
        "from_pywt",
        "to_pywt",
    ),
    "engines.banks.signals": ("Subbands",),
    "tasks.filterbanks.taps": ("Taps",),
    "formats": ("matrix", "polynomial"),
    "plots.responses": ("plot_response",),
    "plots.root_maps": ("plot_stability",),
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
