"""The rows of a trace as they are modulo its prime, with their origins."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing
from certalg.engines.groebner.traces import Remainder, Trace


def modular_origins(trace: Trace, packing: Packing, generators: Sequence[Origin]) -> list[Origin]:
    """The origin of each row of the trace's basis, from those of the monic generators."""
    origins = dict(enumerate(generators))
    one, unpack = packing.context.constant(1), packing.unpack_scalar
    for part in trace.pruned():
        remainders = {
            position: Origin(_Multiples(remainder, packing, origins.__getitem__), unpack)
            for position, remainder in part.remainders.items()
        }
        for each in part.combinations:
            parts = [(remainders[position], one * weight) for position, weight in each.weights.items()]
            origins[each.number] = Origin(parts, unpack)
    return [origins[number] for number in trace.basis]


class _Multiples:
    """The parts of an origin, which become polynomials only if someone asks for them."""

    def __init__(self, remainder: Remainder, packing: Packing, origin_of: Callable[[int], Origin]) -> None:
        self._remainder = remainder
        self._packing = packing
        self._origin_of = origin_of

    @cached_property
    def _parts(self) -> list[tuple[Origin, Raw]]:
        packing = self._packing
        parts = []
        for row, terms in self._remainder.multipliers().items():
            packed = terms if packing.is_native else {tuple(packing.weigh(e)): c for e, c in terms.items()}
            parts.append((self._origin_of(row), packing.context.from_dict(packed)))
        return parts

    def __iter__(self) -> Iterator[tuple[Origin, Raw]]:
        return iter(self._parts)
