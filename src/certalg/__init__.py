"""Certified exact algebra on multivariate polynomial and Laurent matrices.

This file shows the whole public interface. Names load on first use, so that importing is quick and
`python -m certalg.verifier` runs no algorithm code.
"""

from importlib import import_module

from certalg import moves
from certalg.version import __version__ as __version__

TYPE_CHECKING = False  # importing typing would take longer than all the rest of this file
if TYPE_CHECKING:
    from certalg.algebra.function_fields import RationalFunction as RationalFunction
    from certalg.algebra.matrix import Matrix as Matrix
    from certalg.algebra.numberfields.exact_numbers import ExactNumber as ExactNumber
    from certalg.algebra.numberfields.field import AlgebraicNumber as AlgebraicNumber
    from certalg.algebra.ring import Polynomial as Polynomial
    from certalg.algebra.ring import Ring as Ring
    from certalg.auditing.audit import AuditResult as AuditResult
    from certalg.auditing.audit import audit as audit
    from certalg.auditing.scripting import script as script
    from certalg.certificates.batches import verify_many as verify_many
    from certalg.certificates.certificate import Certificate as Certificate
    from certalg.certificates.problem import Problem as Problem
    from certalg.certificates.result import Result as Result
    from certalg.certificates.verifying import verify as verify
    from certalg.engines.inverses.witnesses import ModularRankDrop as ModularRankDrop
    from certalg.engines.inverses.witnesses import RankDrop as RankDrop
    from certalg.engines.unimodular.steps import ElementaryProduct as ElementaryProduct
    from certalg.errors import CertalgError as CertalgError
    from certalg.errors import InputError as InputError
    from certalg.errors import LimitExceeded as LimitExceeded
    from certalg.errors import ReadingWarning as ReadingWarning
    from certalg.errors import Undecided as Undecided
    from certalg.formats import read_matrix, read_polynomial
    from certalg.lean.exporting import to_lean as to_lean
    from certalg.models.bank import FilterBank as FilterBank
    from certalg.models.lifting_scheme import LiftingScheme as LiftingScheme
    from certalg.models.subbands import Subbands as Subbands
    from certalg.models.taps import Taps as Taps
    from certalg.models.transfer_function import TransferFunction as TransferFunction
    from certalg.plots.gains import plot_stable_range as plot_stable_range
    from certalg.plots.masks import plot_mask as plot_mask
    from certalg.plots.responses import plot_response as plot_response
    from certalg.plots.root_maps import plot_stability as plot_stability
    from certalg.tasks.factors.bezout_identity import bezout_identity as bezout_identity
    from certalg.tasks.factors.common_left_divisor import common_left_divisor as common_left_divisor
    from certalg.tasks.factors.common_right_divisor import common_right_divisor as common_right_divisor
    from certalg.tasks.factors.division import DivisorResult as DivisorResult
    from certalg.tasks.factors.factor_matrix import factor_matrix as factor_matrix
    from certalg.tasks.factors.gcd import gcd as gcd
    from certalg.tasks.factors.hermite_form import hermite_form as hermite_form
    from certalg.tasks.factors.is_minor_prime import PrimenessResult as PrimenessResult
    from certalg.tasks.factors.is_minor_prime import is_minor_prime as is_minor_prime
    from certalg.tasks.factors.is_zero_prime import is_zero_prime as is_zero_prime
    from certalg.tasks.factors.left_divisor import left_divisor as left_divisor
    from certalg.tasks.factors.matrix_fraction import matrix_fraction as matrix_fraction
    from certalg.tasks.factors.primitive_factorization import (
        primitive_factorization as primitive_factorization,
    )
    from certalg.tasks.factors.right_divisor import right_divisor as right_divisor
    from certalg.tasks.factors.row_forms import FormResult as FormResult
    from certalg.tasks.factors.smith_form import smith_form as smith_form
    from certalg.tasks.filterbanks.check_reconstruction import ReconstructionResult as ReconstructionResult
    from certalg.tasks.filterbanks.check_reconstruction import check_reconstruction as check_reconstruction
    from certalg.tasks.filterbanks.complete_bank import complete_bank as complete_bank
    from certalg.tasks.filterbanks.complete_paraunitary import complete_paraunitary as complete_paraunitary
    from certalg.tasks.filterbanks.deconvolution_filters import deconvolution_filters as deconvolution_filters
    from certalg.tasks.filterbanks.factor_paraunitary import ParaunitaryFactors as ParaunitaryFactors
    from certalg.tasks.filterbanks.factor_paraunitary import factor_paraunitary as factor_paraunitary
    from certalg.tasks.filterbanks.invert_rate_converter import invert_rate_converter as invert_rate_converter
    from certalg.tasks.filterbanks.is_paraunitary import DefectResult as DefectResult
    from certalg.tasks.filterbanks.is_paraunitary import is_paraunitary as is_paraunitary
    from certalg.tasks.filterbanks.least_energy_synthesis import (
        least_energy_synthesis as least_energy_synthesis,
    )
    from certalg.tasks.filterbanks.lifting_steps import LiftingResult as LiftingResult
    from certalg.tasks.filterbanks.lifting_steps import lifting_steps as lifting_steps
    from certalg.tasks.filterbanks.near_least_synthesis import LeastEnergyResult as LeastEnergyResult
    from certalg.tasks.filterbanks.paraunitary_near import NearbyResult as NearbyResult
    from certalg.tasks.filterbanks.paraunitary_near import paraunitary_near as paraunitary_near
    from certalg.tasks.filterbanks.synthesis_bank import BankResult as BankResult
    from certalg.tasks.filterbanks.synthesis_bank import synthesis_bank as synthesis_bank
    from certalg.tasks.filterbanks.synthesis_banks import SynthesisFamily as SynthesisFamily
    from certalg.tasks.filterbanks.synthesis_banks import synthesis_banks as synthesis_banks
    from certalg.tasks.filterbanks.tolerances import AdvisedResult as AdvisedResult
    from certalg.tasks.filterbanks.wavelets import from_pywt as from_pywt
    from certalg.tasks.filterbanks.wavelets import to_pywt as to_pywt
    from certalg.tasks.index import problem as problem
    from certalg.tasks.modules.groebner import GroebnerResult as GroebnerResult
    from certalg.tasks.modules.groebner import groebner as groebner
    from certalg.tasks.modules.intersect import intersect as intersect
    from certalg.tasks.modules.left_inverse import InverseResult as InverseResult
    from certalg.tasks.modules.left_inverse import left_inverse as left_inverse
    from certalg.tasks.modules.lift import LiftResult as LiftResult
    from certalg.tasks.modules.lift import lift as lift
    from certalg.tasks.modules.quotient import quotient as quotient
    from certalg.tasks.modules.right_inverse import right_inverse as right_inverse
    from certalg.tasks.modules.same_module import SameModuleResult as SameModuleResult
    from certalg.tasks.modules.same_module import same_module as same_module
    from certalg.tasks.modules.saturate import saturate as saturate
    from certalg.tasks.modules.syzygies import syzygies as syzygies
    from certalg.tasks.positivity.is_feasible import is_feasible as is_feasible
    from certalg.tasks.positivity.is_nonnegative import is_nonnegative as is_nonnegative
    from certalg.tasks.positivity.minimum import minimum as minimum
    from certalg.tasks.positivity.real_inputs import PointResult as PointResult
    from certalg.tasks.positivity.real_roots import RootsResult as RootsResult
    from certalg.tasks.positivity.real_roots import real_roots as real_roots
    from certalg.tasks.positivity.sum_of_squares import sum_of_squares as sum_of_squares
    from certalg.tasks.responses.mcclellan import McClellanResult as McClellanResult
    from certalg.tasks.responses.mcclellan import mcclellan as mcclellan
    from certalg.tasks.responses.meets_mask import MaskResult as MaskResult
    from certalg.tasks.responses.meets_mask import meets_mask as meets_mask
    from certalg.tasks.responses.response_range import RangeResult as RangeResult
    from certalg.tasks.responses.response_range import response_range as response_range
    from certalg.tasks.responses.spectral_factor import SpectralResult as SpectralResult
    from certalg.tasks.responses.spectral_factor import spectral_factor as spectral_factor
    from certalg.tasks.solving.solution import Solution as Solution
    from certalg.tasks.solving.solve import solve as solve
    from certalg.tasks.stability.bilinear import bilinear_transform as bilinear_transform
    from certalg.tasks.stability.family_answers import RobustnessResult as RobustnessResult
    from certalg.tasks.stability.gain_bound import gain_bound as gain_bound
    from certalg.tasks.stability.gain_exceeds import gain_exceeds as gain_exceeds
    from certalg.tasks.stability.is_stable import is_stable as is_stable
    from certalg.tasks.stability.is_structurally_stable import (
        TransferStabilityResult as TransferStabilityResult,
    )
    from certalg.tasks.stability.is_structurally_stable import (
        is_structurally_stable as is_structurally_stable,
    )
    from certalg.tasks.stability.results import StabilityResult as StabilityResult
    from certalg.tasks.stability.smith_mcmillan_form import McMillanResult as McMillanResult
    from certalg.tasks.stability.smith_mcmillan_form import smith_mcmillan_form as smith_mcmillan_form
    from certalg.tasks.stability.stability_radius import stability_radius as stability_radius
    from certalg.tasks.stability.stable_on_box import stable_on_box as stable_on_box
    from certalg.tasks.stability.stable_range import stable_range as stable_range
    from certalg.tasks.stability.stays_stable import stays_stable as stays_stable
    from certalg.tasks.unimodular.causal_conversion import causal_conversion as causal_conversion
    from certalg.tasks.unimodular.complete import CompletionResult as CompletionResult
    from certalg.tasks.unimodular.complete import complete as complete
    from certalg.tasks.unimodular.factor_elementary import ElementaryResult as ElementaryResult
    from certalg.tasks.unimodular.factor_elementary import factor_elementary as factor_elementary
    from certalg.tasks.unimodular.free_syzygies import free_syzygies as free_syzygies
    from certalg.tasks.unimodular.left_inverses import InverseFamily as InverseFamily
    from certalg.tasks.unimodular.left_inverses import left_inverses as left_inverses
    from certalg.tasks.unimodular.normalize_laurent import ConversionResult as ConversionResult
    from certalg.tasks.unimodular.normalize_laurent import normalize_laurent as normalize_laurent
    from certalg.tasks.unimodular.reduce_column import reduce_column as reduce_column
    from certalg.verifier import Verdict as Verdict

    matrix = read_matrix
    polynomial = read_polynomial

_PUBLIC = {
    "algebra.function_fields": ("RationalFunction",),
    "algebra.matrix": ("Matrix",),
    "algebra.numberfields.exact_numbers": ("ExactNumber",),
    "algebra.numberfields.field": ("AlgebraicNumber",),
    "algebra.ring": ("Polynomial", "Ring"),
    "auditing.audit": ("AuditResult", "audit"),
    "auditing.scripting": ("script",),
    "certificates.batches": ("verify_many",),
    "certificates.certificate": ("Certificate",),
    "certificates.problem": ("Problem",),
    "certificates.result": ("Result",),
    "certificates.verifying": ("verify",),
    "models.subbands": ("Subbands",),
    "engines.inverses.witnesses": ("ModularRankDrop", "RankDrop"),
    "engines.unimodular.steps": ("ElementaryProduct",),
    "errors": ("CertalgError", "InputError", "LimitExceeded", "ReadingWarning", "Undecided"),
    "formats": ("matrix", "polynomial"),
    "lean.exporting": ("to_lean",),
    "plots.gains": ("plot_stable_range",),
    "plots.masks": ("plot_mask",),
    "plots.responses": ("plot_response",),
    "plots.root_maps": ("plot_stability",),
    "tasks.factors.bezout_identity": ("bezout_identity",),
    "tasks.factors.common_left_divisor": ("common_left_divisor",),
    "tasks.factors.common_right_divisor": ("common_right_divisor",),
    "tasks.factors.division": ("DivisorResult",),
    "tasks.factors.factor_matrix": ("factor_matrix",),
    "tasks.factors.gcd": ("gcd",),
    "tasks.factors.hermite_form": ("hermite_form",),
    "tasks.factors.is_minor_prime": ("PrimenessResult", "is_minor_prime"),
    "tasks.factors.is_zero_prime": ("is_zero_prime",),
    "tasks.factors.left_divisor": ("left_divisor",),
    "tasks.factors.matrix_fraction": ("matrix_fraction",),
    "tasks.factors.primitive_factorization": ("primitive_factorization",),
    "tasks.factors.right_divisor": ("right_divisor",),
    "tasks.factors.row_forms": ("FormResult",),
    "tasks.factors.smith_form": ("smith_form",),
    "tasks.stability.smith_mcmillan_form": ("McMillanResult", "smith_mcmillan_form"),
    "models.bank": ("FilterBank",),
    "tasks.filterbanks.check_reconstruction": ("ReconstructionResult", "check_reconstruction"),
    "tasks.responses.mcclellan": ("McClellanResult", "mcclellan"),
    "tasks.responses.spectral_factor": ("SpectralResult", "spectral_factor"),
    "tasks.filterbanks.complete_bank": ("complete_bank",),
    "tasks.filterbanks.complete_paraunitary": ("complete_paraunitary",),
    "tasks.filterbanks.deconvolution_filters": ("deconvolution_filters",),
    "tasks.filterbanks.factor_paraunitary": ("ParaunitaryFactors", "factor_paraunitary"),
    "tasks.filterbanks.invert_rate_converter": ("invert_rate_converter",),
    "tasks.filterbanks.is_paraunitary": ("DefectResult", "is_paraunitary"),
    "tasks.filterbanks.least_energy_synthesis": ("least_energy_synthesis",),
    "models.lifting_scheme": ("LiftingScheme",),
    "tasks.filterbanks.lifting_steps": ("LiftingResult", "lifting_steps"),
    "tasks.filterbanks.paraunitary_near": ("NearbyResult", "paraunitary_near"),
    "tasks.filterbanks.synthesis_bank": ("BankResult", "synthesis_bank"),
    "tasks.filterbanks.synthesis_banks": ("SynthesisFamily", "synthesis_banks"),
    "models.taps": ("Taps",),
    "tasks.filterbanks.tolerances": ("AdvisedResult",),
    "tasks.filterbanks.near_least_synthesis": ("LeastEnergyResult",),
    "tasks.filterbanks.wavelets": ("from_pywt", "to_pywt"),
    "tasks.index": ("problem",),
    "tasks.modules.groebner": ("GroebnerResult", "groebner"),
    "tasks.modules.left_inverse": ("InverseResult", "left_inverse"),
    "tasks.modules.lift": ("LiftResult", "lift"),
    "tasks.modules.right_inverse": ("right_inverse",),
    "tasks.modules.intersect": ("intersect",),
    "tasks.modules.quotient": ("quotient",),
    "tasks.modules.saturate": ("saturate",),
    "tasks.modules.same_module": ("SameModuleResult", "same_module"),
    "tasks.modules.syzygies": ("syzygies",),
    "tasks.positivity.is_feasible": ("is_feasible",),
    "tasks.positivity.is_nonnegative": ("is_nonnegative",),
    "tasks.responses.meets_mask": ("MaskResult", "meets_mask"),
    "tasks.positivity.minimum": ("minimum",),
    "tasks.positivity.real_inputs": ("PointResult",),
    "tasks.positivity.real_roots": ("RootsResult", "real_roots"),
    "tasks.positivity.sum_of_squares": ("sum_of_squares",),
    "tasks.solving.solution": ("Solution",),
    "tasks.solving.solve": ("solve",),
    "tasks.responses.response_range": ("RangeResult", "response_range"),
    "tasks.stability.bilinear": ("bilinear_transform",),
    "tasks.stability.family_answers": ("RobustnessResult",),
    "tasks.stability.stable_on_box": ("stable_on_box",),
    "tasks.stability.stays_stable": ("stays_stable",),
    "tasks.stability.gain_bound": ("gain_bound",),
    "tasks.stability.gain_exceeds": ("gain_exceeds",),
    "tasks.stability.is_stable": ("is_stable",),
    "tasks.stability.results": ("StabilityResult",),
    "tasks.stability.is_structurally_stable": ("TransferStabilityResult", "is_structurally_stable"),
    "tasks.stability.stability_radius": ("stability_radius",),
    "tasks.stability.stable_range": ("stable_range",),
    "models.transfer_function": ("TransferFunction",),
    "tasks.unimodular.causal_conversion": ("causal_conversion",),
    "tasks.unimodular.complete": ("CompletionResult", "complete"),
    "tasks.unimodular.factor_elementary": ("ElementaryResult", "factor_elementary"),
    "tasks.unimodular.free_syzygies": ("free_syzygies",),
    "tasks.unimodular.left_inverses": ("InverseFamily", "left_inverses"),
    "tasks.unimodular.normalize_laurent": ("ConversionResult", "normalize_laurent"),
    "tasks.unimodular.reduce_column": ("reduce_column",),
    "verifier": ("Verdict",),
}
_RENAMED = {"matrix": "read_matrix", "polynomial": "read_polynomial"}
_MODULES = {name: module for module, names in _PUBLIC.items() for name in names}

moves.install()

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'certalg' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"certalg.{_MODULES[name]}"), _RENAMED.get(name, name))
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
