"""Lifting (ladder) steps, and their transforms: in floating point, and reversible in integers."""

from dataclasses import dataclass, replace
from typing import Any, SupportsIndex

from certalg.algebra import Polynomial
from certalg.engines.banks.signal_arrays import numbers, numpy_module, whole_numbers
from certalg.engines.banks.transforms.lifting_stage import LiftingStage, rounded_reach
from certalg.engines.banks.transforms.phases import reach
from certalg.engines.unimodular.steps import ElementaryProduct
from certalg.errors import InputError, warn_of_reading
from certalg.inputs import ArrayInput, FlagInput, IndexInput
from certalg.models.bank import FilterBank
from certalg.models.cascades import decompose, recompose
from certalg.models.short_decimals import has_long_doubles, polynomial_text
from certalg.models.subbands import Subbands, checked_subbands


@dataclass(frozen=True, repr=False)
class LiftingScheme:
    """A filter bank as a ladder of lifting steps, which can transform integers without loss.

    It splits the signal into the bank's phases, applies the steps in turn, and then scales each channel.

    Attributes:
        bank: The analysis bank that the steps were found for.
        steps: Each (source, target, f) adds the source, filtered by f, to the target.
        scaling: For each channel, the single term that multiplies it at the end.
    """

    bank: FilterBank
    steps: list[tuple[int, int, Polynomial]]
    scaling: list[Polynomial]

    def forward(
        self,
        signal: ArrayInput,
        *,
        periodic: bool = False,
        axes: IndexInput | None = None,
        levels: SupportsIndex = 1,
        integer: FlagInput | None = None,
    ) -> Subbands:
        """Split a signal into its subbands, by the lifting steps.

        Args:
            signal: A NumPy array, or nested lists.
            periodic: Whether the signal repeats, as in `FilterBank.analyze`.
            axes: The axes to transform, as there.
            levels: How many levels to make, as there.
            integer: If False, the subbands are those of the bank, in floating point. If True, integers go to
                integers, in int64 where they fit: each step is rounded to the nearest, and of the scaling
                only the delay is kept. By default floats go the first way, and integers the second, as
                Python's integers.

        Returns:
            The subbands, which `inverse` takes.

        Examples:
            >>> from certalg import FilterBank, LiftingScheme
            >>> bank = FilterBank([[1, 1], [0, 1]], 2)
            >>> one = bank.ring.one
            >>> scheme = LiftingScheme(bank, [(1, 0, one)], [one, one])  # x0 += x1
            >>> scheme.forward([1, 2, 3, 4], periodic=True, integer=True).arrays
            [array([5, 5]), array([4, 2])]
        """
        is_plain_call = _checked_choice(integer) is None and axes is None and levels == 1
        if integer is None:
            array = _integers_by_default(signal, takes_floats=is_plain_call)
        else:
            array = _integers(signal) if integer else None
        is_integer = array is not None
        if not is_integer:
            array = numbers(signal, exact=False)
        stage = self._stage(is_integer, has_wide_margin=is_plain_call)
        bands = decompose(stage, self.bank.lattice, array, axes, levels, periodic=periodic)
        if is_integer and integer is None:
            return replace(bands, arrays=[part.astype(object) for part in bands.arrays], integer=True)
        return replace(bands, integer=is_integer)

    def inverse(self, subbands: Subbands, *, integer: FlagInput | None = None) -> Any:
        """Restore the signal that `forward` was given: exactly for integers, and up to rounding in floating
        point.

        Args:
            subbands: What `forward` returned. They remember which transform made them.
            integer: True or False overrides that.

        Returns:
            The signal, as an array.

        Examples:
            >>> from certalg import FilterBank, LiftingScheme
            >>> bank = FilterBank([[1, 1], [0, 1]], 2)
            >>> one = bank.ring.one
            >>> scheme = LiftingScheme(bank, [(1, 0, one)], [one, one])  # x0 += x1
            >>> scheme.inverse(scheme.forward([1, 2, 3, 4], integer=True))
            array([1, 2, 3, 4])
        """
        given = checked_subbands(subbands).arrays
        if _checked_choice(integer) is None:
            integer = subbands.integer
        if integer is None:
            integer = all(_integers_by_default(part, takes_floats=True) is not None for part in given)
        arrays = [_integers(part) if integer else numbers(part, exact=False) for part in given]
        signal = recompose(self._stage(bool(integer)), self.bank.lattice, replace(subbands, arrays=arrays))
        is_machine_type = all(getattr(part, "dtype", None) == "int64" for part in given)
        return signal.astype(object) if integer and not is_machine_type else signal

    def _stage(self, integer: bool, *, has_wide_margin: bool = False) -> LiftingStage:
        filters = self.bank.complex_filters()
        if not integer:
            width = reach(self.bank.polyphase().nonzero_entries())
        elif any(f != f.conjugate() for f in filters):
            raise InputError("an integer transform needs real taps; give integer=False for floating point")
        elif has_wide_margin:  # more zeros than needed, but the shapes that earlier releases gave
            width = sum(reach([f]) for _, _, f in self.steps) + reach(self.scaling)
        else:
            width = rounded_reach(self.steps, self.scaling)
        return LiftingStage(self.steps, self.scaling, self.bank.lattice, width, integer=integer)

    def _is_rounded(self) -> bool:
        """Steps that give the bank exactly print as fractions, so that their text does so too."""
        if not has_long_doubles([*(f for _, _, f in self.steps), *self.scaling]):
            return False
        return self.bank.polyphase() != ElementaryProduct(self.steps, self.scaling).matrix().T

    def __repr__(self) -> str:
        text = polynomial_text if self._is_rounded() else Polynomial.__repr__
        lines = [f"x{target} += ({text(f)}) * x{source}" for source, target, f in self.steps]
        return "\n".join(lines + [f"x{k} *= {text(f)}" for k, f in enumerate(self.scaling)])


def _checked_choice(integer: Any) -> Any:
    if integer not in (None, True, False):
        raise InputError(f"integer must be True, False or None, not {integer!r}")
    return integer


def _integers(signal: Any) -> Any:
    array = whole_numbers(signal)
    if array is None:
        raise InputError(
            "an integer transform needs a signal of integers; give integer=False for floating point"
        )
    return array


def _integers_by_default(signal: Any, *, takes_floats: bool) -> Any:
    """The signal as integers, or None if it is for floating point.

    Floats that are all whole have been taken for integers since the first release. That stays where
    `takes_floats` says that the call is one of that release.
    """
    numpy = numpy_module()
    try:
        array = numpy.asarray(signal)
    except ValueError:
        return _integers(signal)  # which says what is wrong with it
    if array.dtype.kind == "c" or (array.dtype.kind == "f" and not numpy.isfinite(array).all()):
        return None
    if array.dtype.kind != "f":
        return whole_numbers(signal)
    # NumPy also makes floats of a list of large integers.
    if not isinstance(signal, numpy.ndarray):
        entries = numpy.array(signal, object).flat
        if not any(isinstance(value, float | numpy.floating) for value in entries):
            return whole_numbers(signal)
    if not takes_floats or (whole := whole_numbers(signal)) is None:
        return None
    warn_of_reading(
        "these floats are all whole numbers, so they go through the rounded integer transform, without the "
        "scaling: give integer=True to say so, or integer=False for floating point"
    )
    return whole
