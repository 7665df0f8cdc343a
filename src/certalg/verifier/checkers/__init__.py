"""One checker per certificate kind. Each has its page in proofs/."""

from ..claim import Kind
from . import groebner, inverse, lift, quotient, syzygies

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
}
