"""From a caller's arguments to the problem that a certificate will state."""

from typing import Any

from certalg.tasks import inputs as matrices
from certalg.tasks.factors import factor_inputs as divisors
from certalg.tasks.factors.factor_inputs import require_two_variables
from certalg.tasks.inputs import groebner_problem, lift_problem, read_into, read_number, target_rows
from certalg.tasks.modules import eliminate as quotients

__all__ = [
    "TASKS",
    "groebner_problem",
    "lift_problem",
    "read_into",
    "read_number",
    "require_two_variables",
    "target_rows",
]

TASKS: dict[str, Any] = {
    "groebner": matrices.groebner_problem,
    "normal_form": quotients.normal_form,
    "dimension": quotients.dimension,
    "standard_monomials": quotients.standard_monomials,
    "eliminate": quotients.elimination,
    "lift": matrices.lift_problem,
    "syzygies": matrices.one_matrix("syzygies", "generators"),
    "left_inverse": matrices.one_matrix("left_inverse", "matrix"),
    "right_inverse": matrices.one_matrix("right_inverse", "matrix"),
    "complete": matrices.one_matrix("complete", "matrix"),
    "left_inverses": matrices.one_matrix("left_inverses", "matrix"),
    "free_syzygies": matrices.one_matrix("free_syzygies", "matrix"),
    "factor_elementary": matrices.elementary_problem,
    "reduce_column": matrices.column_problem,
    "normalize_laurent": matrices.normalization_problem,
    "causal_conversion": matrices.causal_problem,
    **{kind: matrices.stability(kind) for kind in ("is_stable", "stability_radius", "gain_bound")},
    "is_paraunitary": matrices.paraunitary_problem,
    **{
        kind: matrices.over_complex_numbers(kind)
        for kind in ("factor_paraunitary", "complete_paraunitary", "paraunitary_near")
    },
    "factor_matrix": divisors.factors,
    **{f"{side}_divisor": divisors.divisor(side) for side in ("left", "right")},
    **{f"common_{side}_divisor": divisors.common_divisor(side) for side in ("left", "right")},
    "gcd": divisors.gcd,
    "is_minor_prime": matrices.one_matrix("is_minor_prime", "matrix"),
    "is_zero_prime": divisors.zero_primeness,
    **{kind: divisors.form(kind) for kind in ("hermite_form", "smith_form")},
    "bezout_identity": divisors.bezout,
    "primitive_factorization": divisors.primitive,
    "matrix_fraction": divisors.fraction,
    "is_structurally_stable": divisors.structural,
}
