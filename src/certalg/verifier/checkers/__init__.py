"""One checker per certificate kind. Each has its page in proofs/."""

from functools import partial

from ..claim import Kind
from . import audit_kind as audit
from .factors import divisor_kinds as factorization
from .factors import form_kinds as forms
from .filterbanks import bank_kinds as banks
from .filterbanks import paraunitary_kinds as paraunitary
from .modules import basis_kinds as groebner
from .modules import inverse_kinds as inverse
from .modules import membership_kinds as lift
from .modules import quotient_kinds as quotient
from .modules import syzygy_kinds as syzygies
from .stability import filter_kinds as stability
from .unimodular import completion_kinds as completion
from .unimodular import conversion_kinds as conversion
from .unimodular import elementary_kinds as elementary

KINDS = {
    "groebner": Kind(groebner.read, groebner.check),
    "elimination": Kind(groebner.read_elimination, groebner.check_elimination),
    "normal_form": Kind(quotient.read_normal_form, quotient.check_normal_form),
    "dimension": Kind(groebner.read, quotient.check_dimension),
    "standard_monomials": Kind(quotient.read_standard_monomials, quotient.check_standard_monomials),
    "lift": Kind(lift.read, lift.check),
    "radical_lift": Kind(lift.read_radical, lift.check_radical),
    "syzygies": Kind(syzygies.read, syzygies.check),
    "left_inverse": Kind(inverse.read, inverse.check_left),
    "right_inverse": Kind(inverse.read, inverse.check_right),
    "complete": Kind(inverse.read, completion.check),
    "left_inverses": Kind(inverse.read, completion.check_inverses),
    "free_syzygies": Kind(inverse.read, completion.check_free_syzygies),
    "factor_elementary": Kind(elementary.read_square, elementary.check),
    "reduce_column": Kind(elementary.read_column, elementary.check_column),
    "normalize_laurent": Kind(conversion.read, conversion.check_normalization),
    "causal_conversion": Kind(elementary.read_column, conversion.check_causal),
    "is_stable": Kind(stability.read, stability.check),
    "stability_radius": Kind(stability.read, stability.check_radius),
    "gain_bound": Kind(stability.read, stability.check_gain),
    "is_paraunitary": Kind(paraunitary.read_test, paraunitary.check),
    "factor_paraunitary": Kind(paraunitary.read, paraunitary.check_factors),
    "complete_paraunitary": Kind(paraunitary.read, paraunitary.check_completion),
    "paraunitary_near": Kind(paraunitary.read, paraunitary.check_near),
    "check_reconstruction": Kind(banks.read_pair, banks.check_pair),
    "least_energy_synthesis": Kind(banks.read_supported, banks.check_least_energy),
    "lifting_steps": Kind(elementary.read_square, banks.check_lifting),
    "invert_rate_converter": Kind(banks.read_converter, banks.check_converter),
    "factor_matrix": Kind(factorization.read_factors, factorization.check_factors),
    "divisor": Kind(factorization.read_sided, factorization.check_divisor),
    "is_minor_prime": Kind(inverse.read, factorization.check_prime),
    "matrix_fraction": Kind(
        partial(factorization.read_transfer, option="side", choices=("left", "right")),
        factorization.check_fraction,
    ),
    "is_structurally_stable": Kind(
        partial(factorization.read_transfer, option="convention", choices=("delay", "shift")),
        factorization.check_structural,
    ),
    "primitive_factorization": Kind(forms.read_primitive, forms.check_primitive),
    "hermite_form": Kind(forms.read, forms.check_hermite),
    "smith_form": Kind(forms.read, forms.check_smith),
    "bezout_identity": Kind(forms.read, forms.check_bezout),
}
KINDS["audit"] = audit.audit_kind(dict(KINDS))
