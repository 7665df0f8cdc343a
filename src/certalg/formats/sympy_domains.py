"""Exact translation of coefficients between SymPy's fields and certalg's, in both directions."""

from collections.abc import Sequence
from typing import Any

import flint

from certalg.algebra import QQ, Field, FunctionField, PrimeField
from certalg.algebra.fields import common_denominator
from certalg.errors import InputError
from certalg.extras import optional
from certalg.formats.reading import read_polynomial


class Translation:
    """For SymPy's QQ. The subclasses are for its other fields."""

    def __init__(self, domain: Any, field: Field = QQ) -> None:
        self.domain = domain
        self.field = field

    def scalar(self, element: Any) -> Any:
        return _rational(element)

    def element(self, scalar: Any) -> Any:
        return self.domain(int(scalar.p), int(scalar.q))


class _Residues(Translation):
    def scalar(self, element: Any) -> Any:
        return self.field.scalar(int(element))

    def element(self, scalar: Any) -> Any:
        return self.domain(int(scalar))


class _AlgebraicNumbers(Translation):
    """certalg's field holds the complex conjugates too, so it may be the larger one."""

    def __init__(self, domain: Any) -> None:
        primitive = read_polynomial(domain.to_sympy(domain(0, 1)) if domain.is_QQ_I else domain.ext.as_expr())
        super().__init__(domain, primitive.ring.field)
        degree = 2 if domain.is_QQ_I else domain.mod.degree()
        self._powers = [primitive.raw.leading_coefficient() ** k for k in range(degree)]
        rows = flint.fmpq_mat([self._coordinates(power) for power in self._powers])
        self._left_inverse = (rows * rows.transpose()).inv() * rows

    def _coordinates(self, scalar: Any) -> list[Any]:
        return [scalar] if self.field == QQ else list(scalar.coordinates())

    def scalar(self, element: Any) -> Any:
        parts = [element.x, element.y] if self.domain.is_QQ_I else element.to_list()[::-1]
        return sum(power * _rational(part) for power, part in zip(self._powers, parts, strict=False))

    def element(self, scalar: Any) -> Any:
        column = self._left_inverse * flint.fmpq_mat([[c] for c in self._coordinates(scalar)])
        parts = [self.domain.dom(int(c.p), int(c.q)) for c in column.entries()]
        return self.domain(*parts) if self.domain.is_QQ_I else self.domain(parts[::-1])


class _RationalFunctions(Translation):
    field: FunctionField

    def scalar(self, element: Any) -> Any:
        parts = [{e: _rational(c) for e, c in part.items()} for part in (element.numer, element.denom)]
        common = common_denominator([c for part in parts for c in part.values()])
        numerator, denominator = ({e: int((c * common).p) for e, c in part.items()} for part in parts)
        return self.field.from_parts(numerator, denominator)

    def element(self, scalar: Any) -> Any:
        fractions = self.domain.field
        numerator, denominator = (
            fractions.ring.from_dict({tuple(map(int, e)): int(c) for e, c in part.terms()})
            for part in (scalar.raw_numerator, scalar.raw_denominator)
        )
        # The parts are coprime already, which spares SymPy's slow gcd. Only its rule for the sign differs.
        return (
            fractions.raw_new(-numerator, -denominator)
            if denominator.LC < 0
            else fractions.raw_new(numerator, denominator)
        )


def translation_for(domain: Any, parameters: Sequence[str]) -> Translation:
    """`domain` is a field of SymPy, and `parameters` are the names to use for its symbols."""
    require_translatable(domain)
    if domain.is_QQ:
        return Translation(domain)
    if domain.is_FiniteField:
        return _Residues(domain, PrimeField(int(domain.characteristic())))
    if domain.is_AlgebraicField or domain.is_QQ_I:
        return _AlgebraicNumbers(domain)
    return _RationalFunctions(domain, FunctionField(parameters))


def require_translatable(domain: Any) -> None:
    if domain.is_QQ or domain.is_FiniteField or domain.is_AlgebraicField or domain.is_QQ_I:
        return
    if domain.is_FractionField and (domain.domain.is_ZZ or domain.domain.is_QQ):
        return
    raise InputError(
        f"certalg cannot compute over SymPy's domain {domain}: coefficients must be rational numbers, "
        "residues modulo a prime, algebraic numbers, or rational functions over QQ"
    )


def description_of(domain: Any) -> Any:
    """What to pickle for a domain, since many of SymPy's cannot be pickled."""
    if domain.is_Composite:
        method = "poly_ring" if domain.is_PolynomialRing else "frac_field"
        return method, description_of(domain.domain), domain.symbols
    if domain.is_AlgebraicField:
        return "algebraic_field", domain.dom, domain.orig_ext
    if domain.is_FiniteField:
        return "GF", None, (int(domain.characteristic()), domain.sym)
    if not domain.is_Exact:
        return type(domain).__name__, None, (domain.precision,)
    return domain


def described(description: Any) -> Any:
    if not isinstance(description, tuple):
        return description
    method, ground, arguments = description
    owner = optional("sympy", "sympy_api") if ground is None else described(ground)
    return getattr(owner, method)(*arguments)


def _rational(number: Any) -> flint.fmpq:
    return flint.fmpq(int(number.numerator), int(number.denominator))
