"""Printing reads back, arithmetic agrees with SymPy's, and no text causes a traceback."""

from contextlib import suppress
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from certalg.algebra import Matrix, Ring
from certalg.errors import InputError, LimitExceeded
from certalg.formats import Text, read_matrix, read_polynomial

seeded = settings(derandomize=True, deadline=None, max_examples=50)
SYMBOLS = {name: sympy.Symbol(name) for name in "xy"}


@st.composite
def matrices(draw):
    names = st.sampled_from(["x", "y", "xy", "z1", "z10", "e", "I", "α", "a_b", "matrix"])
    field = draw(st.sampled_from(["QQ", "QQ", "GF(2)", "GF(32003)", f"GF({2**127 - 1})"]))
    ring = Ring(draw(st.lists(names, unique=True, max_size=3)), field, draw(st.booleans()))
    # Hypothesis cannot print an integer of over 4,300 digits, so it draws the recipe for one.
    numbers = st.tuples(st.integers(-9, 9), st.sampled_from([0, 0, 0, 50, 9100]))
    denominators = st.sampled_from([(1, 0), (7, 0), (5, 9100)])
    exponents = st.tuples(*[st.integers(-3 * ring.laurent, 3)] * len(ring.variables))
    terms = st.dictionaries(exponents, st.tuples(numbers, denominators), max_size=4)

    def polynomial():
        return ring.from_terms(
            {e: Fraction(a * 3**m + 2, b * 3**n) for e, ((a, m), (b, n)) in draw(terms).items()}
        )

    rows, columns = draw(st.integers(1, 3)), draw(st.integers(1, 3))
    return Matrix(ring, [[polynomial() for _ in range(columns)] for _ in range(rows)])


@seeded
@given(matrices())
def test_printing_reads_back(matrix):
    ring = matrix.ring
    keywords = {"variables": ring.variables, "field": ring.field, "laurent": ring.laurent}
    assert read_matrix(str(matrix), **keywords) == matrix
    assert read_polynomial(str(matrix[0, 0]), **keywords) == matrix[0, 0]
    for separator in (", ", ";", "\t"):
        lines = "\n".join(separator.join(map(str, row)) for row in matrix)
        again = read_matrix(f"ring: {ring}\n{lines}")
        assert (again, again.ring.variables) == (matrix, ring.variables)


def combined(parts):
    return st.one_of(
        st.builds(lambda a, b: (f"{a[0]} + {b[0]}", a[1] + b[1]), parts, parts),
        st.builds(lambda a, b: (f"{a[0]}-({b[0]})", a[1] - b[1]), parts, parts),
        st.builds(lambda a, b: (f"({a[0]})({b[0]})", a[1] * b[1]), parts, parts),
        st.builds(lambda a, n: (f"({a[0]})**{n}", a[1] ** n), parts, st.integers(0, 3)),
        st.builds(lambda a: (f"({a[0]})/(2*y)", a[1] / (2 * SYMBOLS["y"])), parts),
    )


COEFFICIENTS = {"": 1, "3": 3, "-2*": -2, "1/3*": "1/3", "(-3/2) * ": "-3/2", "0.25*": "1/4", "1e-1": "1/10"}
POWERS = {"": 1, "^2": 2, "**3": 3, "^-1": -1, "^(-2)": -2, "²": 2, "^0": 0}
terms = st.builds(
    lambda c, name, power: (
        c + name + power,
        sympy.Rational(COEFFICIENTS[c]) * SYMBOLS[name] ** POWERS[power],
    ),
    *(st.sampled_from(list(table)) for table in (COEFFICIENTS, SYMBOLS, POWERS)),
)


@seeded
@given(st.recursive(terms, combined, max_leaves=6))
def test_arithmetic_agrees_with_sympy(pair):
    text, expression = pair
    polynomial = read_polynomial(text)
    assert sympy.expand(polynomial.to_sympy() - expression) == 0
    assert read_polynomial(expression) == polynomial


FRAGMENTS = [
    *"xyeI0129+-*/^.,;:=()[]{} \t\n#%'\"²⁻₁",
    *["**", "--", "...", "ideal", "matrix", "Matrix(", "module M=", "matrix H[1][2]=", "ring:", "variables:"],
]


@settings(seeded, max_examples=200)
@given(
    st.lists(st.sampled_from(FRAGMENTS), max_size=12).map("".join) | st.text(max_size=8),
    st.binary(max_size=8),
)
@pytest.mark.filterwarnings("ignore::certalg.ReadingWarning")
def test_any_text_is_read_or_refused(text, content):
    for source in (text, [text], Text("stdin", content)):
        with suppress(InputError, LimitExceeded):
            read_matrix(source)
