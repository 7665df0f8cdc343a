"""Points a and vectors v != 0 with H(a) v = 0. A left inverse would force v = 0."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import flint

from certalg.algebra import Polynomial, Ring
from certalg.algebra.internal import internal
from certalg.engines.polynomial.rounding import ball_polynomial
from certalg.engines.polynomial.substitutions import from_univariate
from certalg.errors import InputError

_DOUBLE_BITS = 60


@internal("evidence", "of_univariates")
@dataclass(frozen=True, repr=False)
class RankDrop:
    """An exact point at which a matrix loses rank, which shows that it has no left inverse.

    The point is given in terms of any root t of `modulus`. For a point over the coefficient field itself, the
    other polynomials are constants.

    Attributes:
        variables: The names of the variables.
        modulus: An irreducible polynomial in t.
        denominator: The common denominator of the coordinates.
        point: The variable `variables[i]` has the value `point[i](t) / denominator(t)`.
        vector: At t, this is in the kernel of the matrix there.
    """

    variables: tuple[str, ...]
    modulus: Polynomial
    denominator: Polynomial
    point: tuple[Polynomial, ...]
    vector: tuple[Polynomial, ...]

    @classmethod
    def of_univariates(
        cls, ring: Ring, modulus: Any, denominator: Any, point: list[Any], vector: list[Any]
    ) -> "RankDrop":
        name = next(
            name for k in range(len(ring.variables) + 1) if (name := f"t{k or ''}") not in ring.variables
        )
        line = Ring([name], ring.field)

        sparse = partial(from_univariate, line, variable=0)

        coordinates, entries = tuple(map(sparse, point)), tuple(map(sparse, vector))
        return cls(ring.variables, sparse(modulus), sparse(denominator), coordinates, entries)

    def approximate(self) -> list[tuple[complex, ...]]:
        """The point for each complex root of the modulus, in floating point. Not over GF(p).

        Examples:
            >>> from certalg import left_inverse
            >>> left_inverse(["x^2 - 2", "y - 1"], point=True).witness.approximate()
            [((-1.4142135623730951+0j), (1+0j)), ((1.4142135623730951+0j), (1+0j))]
        """
        if not self.modulus.ring.field.is_complex:
            raise InputError(f"a point over {self.modulus.ring.field} has no complex value")
        precision = 2 * _DOUBLE_BITS
        while True:
            with flint.ctx.workprec(precision), suppress(ValueError):
                modulus, denominator, *point = map(
                    ball_polynomial, (self.modulus, self.denominator, *self.point)
                )
                roots = modulus.roots(tol=flint.arb(2) ** (-precision // 2))
                values = [[f(t) / denominator(t) for f in point] for t in roots]
                if all(v.rel_one_accuracy_bits() >= _DOUBLE_BITS for row in values for v in row):
                    points = [tuple(map(_rounded, row)) for row in values]
                    return sorted(points, key=lambda row: [(z.imag != 0, z.real, z.imag) for z in row])
            precision *= 2

    def evidence(self) -> dict[str, Any]:
        line = self.modulus.ring.with_auxiliary(keep=False)
        modulus, denominator = (Polynomial(line, f.raw) for f in (self.modulus, self.denominator))
        point, vector = ([Polynomial(line, f.raw) for f in part] for part in (self.point, self.vector))
        return {
            "method": "point",
            "modulus": modulus,
            "denominator": denominator,
            "point": point,
            "vector": vector,
        }

    def __repr__(self) -> str:
        values = [str(f) if self.denominator == 1 else f"({f})/({self.denominator})" for f in self.point]
        where = f", where {self.modulus} = 0" if self.modulus.degree() > 1 else ""
        return _describe(self.variables, values, self.vector) + where


@internal("evidence")
@dataclass(frozen=True, repr=False)
class ModularRankDrop:
    """A point modulo a prime at which a matrix loses rank, and which Hensel's lemma lifts to characteristic
    0.

    Attributes:
        variables: The names of the variables.
        prime: The modulus.
        point: The value of each variable.
        vector: A vector in the kernel of the matrix there, modulo the prime.
    """

    variables: tuple[str, ...]
    prime: int
    point: tuple[int, ...]
    vector: tuple[int, ...]

    def evidence(self) -> dict[str, Any]:
        return {
            "method": "modular_point",
            "prime": str(self.prime),
            "point": self.point,
            "vector": self.vector,
        }

    def __repr__(self) -> str:
        return f"{_describe(self.variables, self.point, self.vector)}, modulo {self.prime}"


def _describe(variables: tuple[str, ...], values: Any, vector: Any) -> str:
    point = ", ".join(f"{name} = {value}" for name, value in zip(variables, values, strict=True))
    return f"kernel vector ({', '.join(map(str, vector))})" + (f" at {point}" if point else "")


def _rounded(ball: Any) -> complex:
    return complex(*(0 if part.contains(0) else float(part) for part in (ball.real, ball.imag)))
