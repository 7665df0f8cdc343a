"""One checker per certificate kind. Each has its page in proofs/."""

from ..claim import Kind
from . import completion, conversion, elementary, groebner, inverse, lift, quotient, stability, syzygies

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
}
