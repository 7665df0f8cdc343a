"""One solution of a system."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.algebra import QQ, AlgebraicNumber, Field
from certalg.algebra.internal import internal
from certalg.algebra.numberfields.exact_numbers import ExactNumber, Interval
from certalg.algebra.numberfields.root_discs import Coefficients, RootDisc
from certalg.engines.zeros.zero_families import ZeroFamily


@internal("ball", "rational")
class Solution(Mapping[str, ExactNumber]):
    """One solution of a system: a mapping from the name of each variable to its `ExactNumber`.

    `solve` makes these. A variable of certalg or SymPy also serves as a key.

    Examples:
        >>> from certalg import solve
        >>> first, second = solve(["x^2 - 2", "y - 3"]).value
        >>> second["x"], second.multiplicity, second.is_real
        (sqrt(2), 1, True)
    """

    def __init__(
        self,
        polynomials: Mapping[str, list[Coefficients]],
        family: ZeroFamily,
        disc: RootDisc,
        multiplicity: int,
    ) -> None:
        """`polynomials` has for each variable some irreducible ones, among them that of its value."""
        self._polynomials = polynomials
        self._family = family
        self._disc = disc
        self._multiplicity = multiplicity
        self._values: dict[str, ExactNumber] = {}

    @property
    def multiplicity(self) -> int:
        """How often the solution counts, which is 1 for a simple one."""
        return self._multiplicity

    @property
    def is_real(self) -> bool:
        """Whether all coordinates are real."""
        return not self._disc.imaginary

    def approximate(self) -> dict[str, complex]:
        """The coordinates as complex floats, by name.

        Examples:
            >>> from certalg import solve
            >>> solve(["x^2 - 2"]).value[1].approximate()
            {'x': (1.4142135623730951+0j)}
        """
        return dict(zip(self, self._family.doubles(self._disc), strict=True))

    def box(self, width: "float | Fraction | str") -> dict[str, tuple[Interval, Interval]]:
        """Enclose each coordinate in a rectangle with rational corners.

        Args:
            width: The most that two bounds may be apart.

        Returns:
            For each name, the bounds (low, high) on the real part and those on the imaginary part.

        Examples:
            >>> from certalg import solve
            >>> (low, high), _ = solve(["x^2 - 2"]).value[1].box("1e-9")["x"]
            >>> low**2 < 2 < high**2
            True
        """
        return {name: value.box(width) for name, value in self.items()}

    def to_algebraic(self) -> dict[str, Fraction | AlgebraicNumber]:
        """The coordinates in one field, as numbers that have arithmetic and serve as coefficients or taps.

        Raises:
            LimitExceeded: If that field is too large.

        Examples:
            >>> from certalg import solve
            >>> point = solve(["x^2 - 2", "y - x - 1"]).value[1].to_algebraic()
            >>> point["x"] * point["y"]
            2 + sqrt(2)
        """
        values = {name: value.to_algebraic() for name, value in self.items()}
        field: Field = QQ
        for value in values.values():
            if isinstance(value, AlgebraicNumber):
                field = field.join(value.field)
        return {
            name: value if isinstance(value, Fraction) else field.scalar(value)
            for name, value in values.items()
        }

    def rational(self, name: str) -> Fraction | None:
        return self._family.rational_coordinate(list(self).index(name))

    def ball(self, name: str, bits: int) -> Any:
        """An enclosure of a coordinate that shrinks as the working precision `bits` grows."""
        return self._family.coordinate(self._disc, list(self).index(name), bits)

    def __getitem__(self, variable: Any) -> ExactNumber:
        """By name, or by a variable of certalg or SymPy."""
        name = str(variable)
        if name not in self._values:
            self._values[name] = ExactNumber.among(self._polynomials[name], partial(self.ball, name))
        return self._values[name]

    def __contains__(self, variable: object) -> bool:
        return str(variable) in list(self)

    def __iter__(self) -> Iterator[str]:
        return iter(self._polynomials)

    def __len__(self) -> int:
        return len(self._polynomials)

    def __repr__(self) -> str:
        text = "{" + ", ".join(f"{name}: {value}" for name, value in self.items()) + "}"
        return text if self.multiplicity == 1 else f"{text} (multiplicity {self.multiplicity})"
