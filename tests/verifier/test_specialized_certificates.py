"""Off its conditions, a certificate over QQ(a, b) turns into a certificate over QQ."""

from forging import verdict_of
from hypothesis import given, note, settings
from hypothesis import strategies as st
from oracles import is_true
from oracles.specializations import specializations

import certalg

# Each vanishes at some of the values that are put in.
COEFFICIENTS = ["1", "-1", "2", "a", "a", "b", "(a - 1)", "(a - b)", "(a*b - 1)", "1/(a + 1)", "1/b"]
MONOMIALS = ["1", "x", "y", "x*y", "x^2"]


class Inputs:
    """Random problems in one ring."""

    def __init__(self, random, laurent):
        self.random = random
        self.laurent = laurent
        self.ring = {"field": "QQ(a, b)", "variables": ["x", "y"], "laurent": self.laurent}

    def polynomial(self):
        monomials = self.random.sample(MONOMIALS + ["x^-1"] * self.laurent, self.random.randint(1, 2))
        terms = (f"{self.random.choice(COEFFICIENTS)}*{monomial}" for monomial in monomials)
        return certalg.polynomial(" + ".join(terms), **self.ring)

    def matrix(self, height, width=1):
        return certalg.matrix([[self.polynomial() for _ in range(width)] for _ in range(height)], **self.ring)

    def invertible(self):
        lower = certalg.matrix([[self.random.choice(COEFFICIENTS), 0], [self.polynomial(), 1]], **self.ring)
        return lower @ certalg.matrix([[1, self.polynomial()], [0, 1]], **self.ring)

    def square(self):
        return self.random.choice([self.invertible(), self.matrix(2, 2)])

    def column(self):
        return self.square()[:, :1]

    def basis(self):
        return certalg.groebner(self.matrix(2, self.random.randint(1, 2)))

    def factors(self):
        square = self.matrix(2, 2)
        return square, [square.det() + self.random.choice([0, self.polynomial()]), 1]


TASKS = {
    "groebner": lambda some: some.basis(),
    "dimension": lambda some: some.basis().dimension(),
    "standard_monomials": lambda some: some.basis().standard_monomials(),
    "elimination": lambda some: some.basis().eliminate(["x"]),
    "normal_form": lambda some: certalg.groebner(some.matrix(2)).normal_form(some.matrix(1)),
    "lift": lambda some: certalg.lift(some.column(), some.matrix(1)),
    "radical_lift": lambda some: certalg.lift(some.column(), some.matrix(1), radical=True),
    "syzygies": lambda some: certalg.syzygies(some.matrix(some.random.randint(2, 3))),
    "intersection": lambda some: certalg.intersect(some.matrix(1), some.matrix(1)),
    "quotient": lambda some: certalg.quotient(some.matrix(2), some.matrix(1)),
    "saturation": lambda some: certalg.saturate(some.matrix(2), some.matrix(1)),
    "same_module": lambda some: certalg.same_module(some.column(), some.column()),
    "left_inverse": lambda some: certalg.left_inverse(some.column(), point=some.random.random() < 0.5),
    "right_inverse": lambda some: certalg.right_inverse(some.column().T),
    "complete": lambda some: certalg.complete(some.column()),
    "left_inverses": lambda some: certalg.left_inverses(some.column()),
    "free_syzygies": lambda some: certalg.free_syzygies(some.column()),
    "factor_elementary": lambda some: certalg.factor_elementary(some.square()),
    "reduce_column": lambda some: certalg.reduce_column(some.column()),
    "normalize_laurent": lambda some: certalg.normalize_laurent(some.polynomial()),
    "causal_conversion": lambda some: certalg.causal_conversion(some.column()),
    "factor_matrix": lambda some: certalg.factor_matrix(*some.factors()),
    "divisor": lambda some: certalg.right_divisor(some.matrix(2) * some.polynomial()),
    "is_minor_prime": lambda some: certalg.is_minor_prime(some.matrix(2)),
    "primitive_factorization": lambda some: certalg.primitive_factorization(some.matrix(1, 2), "x"),
    "hermite_form": lambda some: certalg.hermite_form(some.matrix(2, 2), "x"),
    "smith_form": lambda some: certalg.smith_form(some.matrix(2, 2), "x"),
    "bezout_identity": lambda some: certalg.bezout_identity(some.matrix(1), some.matrix(1), "x"),
}
IS_LAURENT = {
    "normalize_laurent": True,
    "causal_conversion": True,
    "primitive_factorization": False,
    "hermite_form": False,
    "smith_form": False,
    "bezout_identity": False,
}


def with_fewest_conditions(document):
    """Only those that the verifier asks for, so that the solver's own cannot hide a need."""
    missing = verdict_of({**document, "conditions": []}).missing_conditions
    return {**document, "conditions": list(missing)}


@settings(max_examples=settings().max_examples // 20)
@given(random=st.randoms(use_true_random=True))
def test_values_off_the_conditions_keep_the_proof(random):
    for kind in TASKS:
        assert_specializes(kind, random)


def assert_specializes(kind, random):
    inputs = Inputs(random, laurent=IS_LAURENT.get(kind, random.random() < 0.3))
    document = with_fewest_conditions(TASKS[kind](inputs).certificate.to_dict())
    note(document)
    assert document["kind"] == kind
    for special in specializations(document, values=(0, 1)):
        verdict = verdict_of(special)
        if not verdict and (inputs.laurent or kind in ("radical_lift", "primitive_factorization")):
            # Over QQ the verifier may clear a row by another unit, or list fewer coefficients of a minor.
            assert is_true(special), special
        else:
            assert verdict, (verdict, special)
