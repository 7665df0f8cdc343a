"""The index of the checkers, which are filed by subject.

A file named *_kinds.py checks some kinds of certificate, and ends with their records. A file named
*_evidence.py checks a piece of evidence that several kinds may use. Each names its page in proofs/.
"""

from ..claim import Kind
from .audit_kind import audit_over
from .factors import divisor_kinds, form_kinds, fraction_kinds, mcmillan_kinds
from .filterbanks import bank_kinds, near_inverse_kinds, near_product_kinds, paraunitary_kinds
from .modules import (
    basis_kinds,
    inverse_kinds,
    membership_kinds,
    operation_kinds,
    quotient_kinds,
    syzygy_kinds,
)
from .positivity import inequality_kinds, root_kinds, square_kinds
from .responses import frequency_map_kinds, response_kinds, spectral_kinds
from .solving import solution_kinds
from .stability import filter_kinds, gain_kinds, range_kinds, robustness_kinds, transfer_kinds
from .unimodular import completion_kinds, conversion_kinds, elementary_kinds

_FILES = (
    basis_kinds,
    quotient_kinds,
    membership_kinds,
    syzygy_kinds,
    operation_kinds,
    inverse_kinds,
    completion_kinds,
    elementary_kinds,
    conversion_kinds,
    filter_kinds,
    gain_kinds,
    range_kinds,
    robustness_kinds,
    paraunitary_kinds,
    bank_kinds,
    near_inverse_kinds,
    near_product_kinds,
    divisor_kinds,
    fraction_kinds,
    transfer_kinds,
    form_kinds,
    mcmillan_kinds,
    inequality_kinds,
    spectral_kinds,
    frequency_map_kinds,
    response_kinds,
    root_kinds,
    square_kinds,
    solution_kinds,
)

_TASKS: dict[str, Kind] = {kind.name: kind for file in _FILES for kind in file.KINDS}
_AUDIT = audit_over(_TASKS)
KINDS: dict[str, Kind] = {**_TASKS, _AUDIT.name: _AUDIT}
