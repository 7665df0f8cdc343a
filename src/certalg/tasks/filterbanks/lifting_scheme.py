"""Lifting (ladder) steps, and the reversible integer transform that they give."""

from dataclasses import dataclass, replace
from math import lcm
from typing import Any

from certalg.algebra import AlgebraicNumber, Polynomial
from certalg.engines.banks import signals
from certalg.engines.real.polydisc_forms import fixed_point
from certalg.engines.unimodular.steps import Word
from certalg.errors import InputError
from certalg.tasks.filterbanks.bank import FilterBank

_IRRATIONAL_BITS = 48


@dataclass(frozen=True, repr=False)
class LiftingScheme:
    """Split the signal into the bank's phases. In turn, each step (source, target, f) adds the source,
    filtered by f, to the target. Then each channel is multiplied by its `scaling`, a single term."""

    bank: FilterBank
    steps: list[tuple[int, int, Polynomial]]
    scaling: list[Polynomial]

    def forward(self, signal: Any, *, periodic: bool = False) -> signals.Subbands:
        """Integers to integers: each step is rounded to the nearest, and of the scaling only the delay is
        kept.
        """
        width = sum(signals.reach([f]) for _, _, f in self.steps) + signals.reach(self.scaling)
        bands = signals.split(
            _integers(signals.numbers(signal, exact=True)), self.bank.lattice, width, periodic
        )
        arrays = self._lifted(bands.arrays, self.steps, 1)
        return replace(bands, arrays=self._delayed(arrays, 1))

    def inverse(self, subbands: signals.Subbands) -> Any:
        """Exactly the signal that `forward` was given."""
        bands = signals.checked(subbands, self.bank.lattice, len(self.scaling), exact=True)
        arrays = self._lifted(self._delayed(list(map(_integers, bands.arrays)), -1), self.steps[::-1], -1)
        return signals.merge(replace(bands, arrays=arrays), self.bank.lattice)

    def _lifted(self, arrays: list[Any], steps: Word, sign: int) -> list[Any]:
        if any(f != f.conjugate() for f in self.bank.complex_filters()):
            raise InputError("an integer transform needs real taps")
        for source, target, f in steps:
            terms: dict[Any, Any] = f.terms()
            if any(isinstance(c, AlgebraicNumber) for c in terms.values()):
                scale, weights = 2**_IRRATIONAL_BITS, fixed_point(f, _IRRATIONAL_BITS)
            else:
                scale = lcm(*(c.denominator for c in terms.values()))
                weights = {e: int(c * scale) for e, c in terms.items()}
            arrays[target] = arrays[target] + sign * (
                (2 * signals.convolved(weights, arrays[source]) + scale) // (2 * scale)
            )
        return arrays

    def _delayed(self, arrays: list[Any], sign: int) -> list[Any]:
        return [
            signals.convolved(dict.fromkeys((f**sign).terms(), 1), a)
            for f, a in zip(self.scaling, arrays, strict=True)
        ]

    def __repr__(self) -> str:
        lines = [f"x{target} += ({f}) * x{source}" for source, target, f in self.steps]
        return "\n".join(lines + [f"x{k} *= {f}" for k, f in enumerate(self.scaling)])


def _integers(array: Any) -> Any:
    if any(isinstance(value, AlgebraicNumber) or value.denominator != 1 for value in array.flat):
        raise InputError("an integer transform needs a signal of integers")
    return array // 1
