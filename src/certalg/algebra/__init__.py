"""Fields, rings, polynomials, matrices and monomial orders."""

from certalg.algebra.fields import QQ, Field, PrimeField, Rationals, field_named
from certalg.algebra.functionfields.function_field import FunctionField
from certalg.algebra.functionfields.rational_functions import RationalFunction
from certalg.algebra.matrix import Matrix
from certalg.algebra.numberfields.field import NumberField
from certalg.algebra.numberfields.numbers import AlgebraicNumber
from certalg.algebra.orders import MonomialOrder
from certalg.algebra.polynomial import Polynomial
from certalg.algebra.ring import Ring

__all__ = [
    "QQ",
    "AlgebraicNumber",
    "Field",
    "FunctionField",
    "Matrix",
    "MonomialOrder",
    "NumberField",
    "Polynomial",
    "PrimeField",
    "RationalFunction",
    "Rationals",
    "Ring",
    "field_named",
]
