"""Synthesis banks, completed banks and inverse rate converters. The certificates hold taps and lattices."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.inverses.decision import decide, refutation
from certalg.engines.polynomial.clearing import scaled
from certalg.engines.polynomial.modular_images import with_screening
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.unimodular.frames import frame
from certalg.errors import InputError
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.converters import Converter
from certalg.tasks.filterbanks.taps import taps_of
from certalg.tasks.unimodular.left_inverses import InverseFamily


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BankResult(Result):
    """`synthesis` reconstructs exactly, with no delay. A large `noise_gain` makes it useless all the same."""

    synthesis: FilterBank | None = None

    @property
    def noise_gain(self) -> float | None:
        return (
            self.synthesis.noise_gain
            if self.synthesis and not self.problem.ring.field.characteristic
            else None
        )

    def __repr__(self) -> str:
        return super().__repr__() + (
            "" if self.noise_gain is None else f"\nThe noise gain is {self.noise_gain:.4g}."
        )


@dataclass(frozen=True, repr=False)
class SynthesisFamily:
    """Every synthesis bank of an analysis bank, each for one matrix of parameters."""

    analysis: FilterBank
    polyphase: InverseFamily

    @property
    def parameter_shape(self) -> tuple[int, int]:
        return self.polyphase.parameter_shape

    def at(self, parameters: Any) -> FilterBank:
        """The bank for a matrix of numbers or Laurent polynomials."""
        return self.analysis.with_polyphase(self.polyphase.at(parameters), synthesis=True)

    def parameters_of(self, synthesis: FilterBank) -> Matrix:
        return self.polyphase.parameters_of(checked_bank(synthesis).polyphase(synthesis=True))

    def __repr__(self) -> str:
        return f"the synthesis polyphase matrices\n{self.polyphase}"


@time_limited
def synthesis_bank(analysis: Any, *, timeout: float | None = None) -> BankResult:
    """FIR synthesis filters that reconstruct exactly, or a proof that there are none.

    >>> synthesis_bank(FilterBank([[1, 1], [1, -1]], 2)).value.taps[0]
    Taps(values=[Fraction(1, 2), Fraction(1, 2)], origin=(1,))
    """
    problem = synthesis_problem(analysis)
    return with_screening(partial(_synthesis, problem), problem.parts["matrix"])


def deconvolution_filters(filters: Any, origin: Any = None, *, timeout: float | None = None) -> BankResult:
    """FIR filters g_i with the sum of g_i * h_i the unit impulse: a synthesis bank without downsampling.

    >>> deconvolution_filters([[1, 1], [2, 1]]).noise_gain
    5.0
    """
    return synthesis_bank(FilterBank(filters, 1, origin), timeout=timeout)


@time_limited
def synthesis_banks(analysis: Any, *, timeout: float | None = None) -> BankResult:
    """Every FIR synthesis bank, as a `SynthesisFamily`; `synthesis` is the one for the parameters 0.

    >>> synthesis_banks(FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2)).value.parameter_shape
    (2, 1)
    """
    problem = family_problem(analysis)
    matrix = problem.parts["matrix"]
    if (found := frame(matrix)) is None:
        return refutation(problem, matrix, BankResult)
    synthesis, written = problem.present(found.inverse, synthesis=True)
    value = SynthesisFamily(analysis, InverseFamily(matrix, found.inverse, found.kernel, found.complement))
    answer, evidence = (
        {"inverse": written, "kernel": found.kernel},
        {"method": "completion", "complement": found.complement},
    )
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence=evidence,
        route=found.route,
        synthesis=synthesis,
    )


@time_limited
def complete_bank(bank: Any, *, timeout: float | None = None) -> BankResult:
    """Add filters, to make a critically sampled analysis bank that reconstructs; or prove that none will do.

    >>> len(complete_bank(FilterBank([[1, 2, 1]], 2)).value)
    2
    """
    problem = completion_problem(bank)
    matrix = problem.parts["matrix"]
    if (found := frame(matrix.T)) is None:
        return refutation(problem, matrix if len(matrix) == matrix.shape[1] else matrix.T, BankResult)
    ring, gains = bank.ring, [_balance(matrix, row) for row in found.complement.T]
    added = scaled(ring, gains, found.complement.T, [ring.one] * matrix.shape[1])
    kernel = scaled(ring, [1 / gain for gain in gains], found.kernel, [ring.one] * matrix.shape[1])
    value, completion = problem.present(matrix.above(added))
    synthesis, inverse = problem.present(found.inverse.above(kernel).T, synthesis=True)
    answer = {"completion": completion, "inverse": inverse}
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence={"method": "product"},
        route=found.route,
        synthesis=synthesis,
    )


@time_limited
def invert_rate_converter(
    taps: Any, up: Any, down: Any, origin: Any = None, *, timeout: float | None = None
) -> BankResult:
    """Undo upsampling by `up`, filtering and downsampling by `down`, with an FIR filter between the
    opposite rates.

    The value is that filter's `Taps`. The rates are given as the sampling of a `FilterBank`.

    >>> invert_rate_converter([1, 2, 3, 4], 3, 2).holds
    True
    """
    converter = Converter.read(taps, up, down, origin)
    problem, bank = converter.problem(), converter.analysis()

    def invert(screening_field: PrimeField | None) -> BankResult:
        found = decide(bank.polyphase(), screening_field)
        if found.inverse is None:
            return BankResult.certified(
                problem, holds=False, evidence=converter.evidence(found.evidence), route=found.route
            )
        synthesis = bank.with_polyphase(found.inverse, synthesis=True)
        whole, evidence = converter.merged(synthesis), converter.evidence({})
        return BankResult.certified(
            problem,
            holds=True,
            value=taps_of(whole),
            answer={"filter": whole},
            evidence=evidence,
            route=found.route,
            synthesis=synthesis,
        )

    return with_screening(invert, bank.polyphase())


def synthesis_problem(analysis: Any) -> Problem:
    return bank_problem("left_inverse", enough_channels(analysis))


def deconvolution_problem(filters: Any, origin: Any = None) -> Problem:
    return synthesis_problem(FilterBank(filters, 1, origin))


def family_problem(analysis: Any) -> Problem:
    return bank_problem("left_inverses", enough_channels(analysis))


def completion_problem(bank: Any) -> Problem:
    if len(checked_bank(bank)) > bank.lattice.size:
        raise InputError(
            f"{len(bank)} filters are more than the {bank.lattice.size} of a critically sampled bank"
        )
    return bank_problem("complete", bank)


def converter_problem(taps: Any, up: Any, down: Any, origin: Any = None) -> Problem:
    return Converter.read(taps, up, down, origin).problem()


def bank_problem(kind: str, bank: FilterBank, **parts: Any) -> Problem:
    return Problem(kind, bank.ring, {"matrix": bank.polyphase(), **parts}, bank)


def checked_bank(bank: Any) -> FilterBank:
    if not isinstance(bank, FilterBank):
        raise InputError(f"expected a FilterBank(filters, sampling), not a {type(bank).__name__}")
    return bank


def enough_channels(bank: Any) -> FilterBank:
    checked = checked_bank(bank)
    if len(checked) < checked.lattice.size:
        raise InputError(
            f"too few channels: {len(checked)} cannot hold a signal on a lattice with "
            f"{checked.lattice.size} cosets; complete the bank first"
        )
    return checked


def _balance(given: Matrix, row: Sequence[Polynomial]) -> Polynomial:
    """A power of 2 that gives a new filter about the size of the given ones, which keeps the noise gain
    down.
    """
    if given.ring.field.characteristic:
        return given.ring.one
    ratio = Fraction(sum(map(l1_norm, given.nonzero_entries())), len(given) * sum(map(l1_norm, row)))
    return given.ring(2) ** (ratio.numerator.bit_length() - ratio.denominator.bit_length())


def _synthesis(problem: Problem, screening_field: PrimeField | None) -> BankResult:
    found = decide(problem.parts["matrix"], screening_field)
    if found.inverse is None:
        return BankResult.certified(problem, holds=False, evidence=found.evidence, route=found.route)
    value, written = problem.present(found.inverse, synthesis=True)
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written},
        evidence={"method": "product"},
        route=found.route,
        synthesis=value,
    )
