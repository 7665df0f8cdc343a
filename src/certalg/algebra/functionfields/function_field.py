"""The field QQ(a, b, ...) of rational functions in some parameters."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import flint

from certalg.algebra.fields import QQ, Context, Field, Raw, Scalar, ScalarMatrix, Univariate
from certalg.algebra.functionfields.fraction_matrices import FractionMatrix
from certalg.algebra.functionfields.fraction_polynomials import FractionContext, FractionUnivariate
from certalg.algebra.functionfields.rational_functions import RationalFunction
from certalg.algebra.internal import internal
from certalg.errors import InputError

if TYPE_CHECKING:
    from certalg.algebra.polynomial import Polynomial


@internal("as_polynomial", "from_parts", "integers", "one")
class FunctionField(Field):
    """Fields with the same parameters in the same order are one object."""

    parameters: tuple[str, ...]
    integers: Any  # FLINT's polynomials over the integers in the parameters
    one: Any

    def __new__(cls, parameters: Sequence[str]) -> "FunctionField":
        return _field(tuple(parameters))

    def __str__(self) -> str:
        return f"QQ({', '.join(self.parameters)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return FunctionField, (self.parameters,)

    @property
    def characteristic(self) -> int:
        return 0

    @property
    def is_complex(self) -> bool:
        return False

    def clearing_factor(self, scalars: Sequence[Scalar]) -> Scalar:
        common = self.flint_context(1).from_dict({(k,): number for k, number in enumerate(scalars)}).bottom
        return RationalFunction(self, common, self.one)

    def parameter(self, name: str) -> RationalFunction:
        if name not in self.parameters:
            raise InputError(f"{name} is not a parameter of {self}")
        return RationalFunction(self, self.integers.gens()[self.parameters.index(name)], self.one)

    def scalar(self, number: Any) -> Scalar:
        if not isinstance(number, RationalFunction):
            rational = QQ.scalar(number)
            return RationalFunction(
                self, self.integers.constant(rational.p), self.integers.constant(rational.q)
            )
        if number.field is self:
            return number
        source = number.field.parameters
        return RationalFunction.lowest(
            self, self._adopted(number.top, source), self._adopted(number.bottom, source)
        )

    def _adopted(self, polynomial: Any, source: tuple[str, ...]) -> Any:
        for name, degree in zip(source, polynomial.degrees(), strict=True):
            if degree > 0 and name not in self.parameters:
                raise InputError(f"{name} is not a parameter of {self}")
        zero = self.integers.constant(0)
        images = dict(zip(self.parameters, self.integers.gens(), strict=True))
        return polynomial.compose(*(images.get(name, zero) for name in source), ctx=self.integers)

    def from_parts(self, top: Mapping[Any, int], bottom: Mapping[Any, int]) -> RationalFunction:
        """Pickles name this method."""
        return RationalFunction.lowest(self, self.integers.from_dict(top), self.integers.from_dict(bottom))

    def as_polynomial(self, polynomial: Any) -> "Polynomial":
        """One of `integers`, with the parameters as variables."""
        from certalg.algebra.ring import Ring  # rings are built on fields

        return Ring.unchecked(self.parameters, QQ, False).from_terms(dict(polynomial.terms()))

    def to_python(self, scalar: Scalar) -> Any:
        return QQ.to_python(QQ.scalar(scalar)) if scalar.is_rational() else scalar

    def scalar_text(self, scalar: Scalar) -> str:
        return self._as_factor(scalar, str, "(", ")")

    def scalar_latex(self, scalar: Scalar) -> str:
        return self._as_factor(scalar, RationalFunction.latex, "\\left(", "\\right)")

    def _as_factor(self, scalar: Scalar, written: Any, opening: str, closing: str) -> str:
        """A sum needs brackets, and its sign stands before them."""
        if len(scalar.top) <= 1 or not scalar.bottom.is_one():
            return str(written(scalar))
        if scalar.top.leading_coefficient() < 0:
            return f"-{opening}{written(-scalar)}{closing}"
        return f"{opening}{written(scalar)}{closing}"

    def flint_context(self, count: int, ordering: str = "degrevlex") -> Context:
        return _context(self, count, ordering)

    def raw(self, context: Context, terms: Mapping[Any, Scalar]) -> Raw:
        return context.from_dict(terms)

    def zero_matrix(self, rows: int, columns: int) -> ScalarMatrix:
        return FractionMatrix(self, [[self.scalar(0)] * columns for _ in range(rows)], columns)

    def univariate(self, coefficients: Sequence[Scalar]) -> Univariate:
        context = self.flint_context(1, "lex")
        plain = context.from_dict({(power,): number for power, number in enumerate(coefficients)})
        return FractionUnivariate(context, plain.tops, plain.bottom)

    def join(self, other: Field) -> Field:
        if other is self or other == QQ:
            return self
        if not isinstance(other, FunctionField):
            raise InputError(
                f"cannot mix polynomials over {self} and over {other}: parameters go with QQ only"
            )
        if set(self.parameters) < set(other.parameters):
            return other
        return FunctionField(list(dict.fromkeys([*self.parameters, *other.parameters])))


@cache
def _field(parameters: tuple[str, ...]) -> FunctionField:
    from certalg.algebra.ring import Ring  # rings are built on fields

    if not Ring(parameters).variables:
        raise InputError("a field of rational functions needs a parameter, as in QQ(a)")
    field = object.__new__(FunctionField)
    field.parameters = parameters
    field.integers = flint.fmpz_mpoly_ctx.get([f"p{k}" for k in range(len(parameters))], "degrevlex")
    field.one = field.integers.constant(1)
    return field


@cache
def _context(field: FunctionField, count: int, ordering: str) -> Context:
    return FractionContext(field, count, ordering)
