"""Fields, rings, polynomials, matrices and monomial orders."""

from certalg.algebra.fields import QQ, Field, PrimeField, Rationals
from certalg.algebra.function_fields import FunctionField, RationalFunction
from certalg.algebra.matrix import Matrix
from certalg.algebra.numberfields.field import AlgebraicNumber, NumberField
from certalg.algebra.orders import MonomialOrder
from certalg.algebra.ring import Polynomial, Ring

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
]
