"""A rate converter, and the filter bank that does the same."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Problem
from certalg.engines.banks.lattices import Lattice, require_small_polyphase
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.errors import InputError
from certalg.models.bank import FilterBank


@dataclass(frozen=True)
class Converter:
    """Upsampling by `up`, the filter, and downsampling by `down`."""

    filter: Polynomial
    up: Lattice
    down: Lattice

    @classmethod
    def read(cls, taps: Any, up: Any, down: Any, origin: Any = None) -> "Converter":
        (f,) = (given := FilterBank([taps], down, origin)).filters[:1]
        fine, coarse = Lattice.read(up, len(f.ring.variables), "up"), given.lattice
        if len(given) > 1 or len(fine.rows) != len(coarse.rows):
            raise InputError("the filter and both rates must have the same number of dimensions")
        if fine.size < coarse.size:
            raise InputError(f"too few samples: the converter keeps {fine.size} for every {coarse.size}")
        return cls(f, fine, coarse)

    def problem(self, tolerance: Fraction = Fraction(0)) -> Problem:
        parts: dict[str, Any] = {"filter": self.filter, "up": self.up.encoded(), "down": self.down.encoded()}
        if tolerance:
            return Problem("approximate_converter", self.filter.ring, {**parts, "tolerance": tolerance})
        return Problem("invert_rate_converter", self.filter.ring, parts)

    def evidence(self, proof: Any) -> dict[str, Any]:
        inputs, outputs = self._period
        return {"method": "period", "inputs": inputs.encoded(), "outputs": outputs.encoded(), "proof": proof}

    def analysis(self) -> FilterBank:
        """A filter for each phase of the output."""
        return self._bank([self.filter * shift for shift in self._shifts])

    def synthesis(self, inverse: Polynomial) -> FilterBank:
        """The bank that acts as this filter between the opposite rates."""
        return self._bank([inverse / shift for shift in self._shifts])

    def merged(self, synthesis: FilterBank) -> Polynomial:
        """The filter that has this `synthesis`."""
        columns = list(zip(*self.up.rows, strict=True))
        pairs = zip(synthesis.filters, self._shifts, strict=True)
        return sum((map_exponents(g, columns) * shift for g, shift in pairs), self.filter.ring.zero)

    @cached_property
    def _period(self) -> tuple[Lattice, Lattice]:
        inputs, outputs = self.up.common_period(self.down)
        require_small_polyphase(outputs.size, inputs.size)
        return inputs, outputs

    @cached_property
    def _shifts(self) -> list[Polynomial]:
        return [self.filter.ring.monomial(self.down.times(phase)) for phase in self._period[1].cosets]

    def _bank(self, moved: list[Polynomial]) -> FilterBank:
        filters = [self.up.split(f, 1)[0] for f in moved]
        return FilterBank(filters, self._period[0], field=self.filter.ring.field)
