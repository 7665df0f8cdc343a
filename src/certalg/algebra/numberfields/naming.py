"""Algebraic numbers in their field's radicals: as text, LaTeX and SymPy expressions."""

import re
from math import prod
from typing import Any

import flint

from certalg.algebra.numberfields.radicals import Radical, square_root
from certalg.algebra.printing import fraction_latex, monomial_text, sum_text
from certalg.extras import optional


def in_basis(number: Any) -> list[tuple[Any, tuple[int, ...]]]:
    """Its terms: each is a rational number, and an exponent for each generator of the field."""
    field = number.field
    coordinates = (flint.fmpq_mat([number.coordinates()]) * field.to_radicals).entries()
    return [term for term in zip(coordinates, field.basis_exponents, strict=True) if term[0] != 0]


def parts(number: Any) -> list[tuple[Any, list[tuple[Radical, int]]]]:
    """Rational multiples of products of powers. Square roots of positive integers are merged."""
    found = []
    for weight, exponents in in_basis(number):
        powers = [(radical, e) for radical, e in zip(number.field.generators, exponents, strict=True) if e]
        scale, merged = square_root(prod(max(radical.square or 1, 1) for radical, _ in powers))
        others = [(radical, e) for radical, e in powers if (radical.square or 0) <= 0]
        found.append((weight * scale, [(merged, 1), *others] if merged else others))
    return found


def text(number: Any) -> str:
    return sum_text(
        (str(weight), monomial_text([str(radical) for radical, _ in powers], [e for _, e in powers]))
        for weight, powers in parts(number)
    )


def latex(number: Any) -> str:
    if isinstance(number, flint.fmpq):
        return fraction_latex(str(number))
    terms = [(latex(weight), " ".join(_latex_power(*p) for p in powers)) for weight, powers in parts(number)]
    return sum_text(terms, " ")


def to_sympy(number: Any) -> Any:
    sympy = optional("sympy", "to_sympy")
    if isinstance(number, flint.fmpq):
        return sympy.Rational(int(number.p), int(number.q))
    return sympy.Add(
        *(
            to_sympy(weight) * sympy.Mul(*(_sympy_radical(radical, sympy) ** e for radical, e in powers))
            for weight, powers in parts(number)
        )
    )


def _latex_power(radical: Radical, exponent: int) -> str:
    if radical.square == -1:
        base = "i"
    elif radical.index:
        base = f"\\sqrt{f'[{radical.index}]' * (radical.index > 2)}{{{latex(radical.radicand)}}}"
    else:
        base = "\\operatorname{root}" + re.sub(r"\^(\d+)", r"^{\1}", str(radical)[4:]).replace("*", " ")
    return base if exponent == 1 else f"{{{base}}}^{{{exponent}}}"


def _sympy_radical(radical: Radical, sympy: Any) -> Any:
    if radical.index:
        return sympy.root(to_sympy(radical.radicand), radical.index)
    guess = (radical.real + sympy.I * radical.imaginary) / 10**radical.digits
    roots = sympy.Poly(radical.coefficients[::-1], sympy.Symbol("t")).all_roots()
    return min(roots, key=lambda root: abs((root - guess).evalf(radical.digits + 10)))
