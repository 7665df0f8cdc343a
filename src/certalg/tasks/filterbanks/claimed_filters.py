"""Claimed answers about filter banks, stated with the kinds that the verifier has."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import reduce
from typing import Any

from certalg.algebra import Field, Matrix
from certalg.algebra.fields import Exponents
from certalg.algebra.printing import brief
from certalg.auditing.translation import text_of
from certalg.certificates.claims import ClaimReader, require_sampling
from certalg.certificates.examination import Case, Examination, on_diagonal
from certalg.engines.unimodular.steps import ElementaryProduct
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.tasks.filterbanks import least_energy_synthesis as energy
from certalg.tasks.filterbanks import lifting_scheme as lifting
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks import synthesis_bank as design
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.check_reconstruction import check_reconstruction
from certalg.tasks.filterbanks.converters import Converter
from certalg.tasks.filterbanks.impulse_faults import Responses, difference, differences, position
from certalg.tasks.filterbanks.scheme_text import read_scheme
from certalg.tasks.filterbanks.taps import taps_of


def pair(claimed: bool, analysis: Any, synthesis: Any, **test: Any) -> Case:
    checked = check_reconstruction(analysis, synthesis, **test)

    def faults(trial: Examination) -> Iterator[str]:
        if trial.lemma(checked).holds and not claimed:
            yield f"they reconstruct, with the delay {position(checked.delay)}"
        if claimed and not checked.holds:
            banks = (_over(checked.problem.ring.field, bank) for bank in (analysis, synthesis))
            yield str(Responses(*banks).fault(checked.delay, checked.scale))

    return Case(checked.problem, claimed, faults, delay=checked.delay if checked else None)


def synthesis(claimed: Any, analysis: Any, up_to_scale: bool = False, tolerance: Any = None) -> Case:
    """Published filters are causal, so they reconstruct with a delay. That makes this a claim on the pair."""
    analysis, bank = _beside(design.enough_channels(analysis), claimed, len(analysis))
    if up_to_scale or tolerance is not None or not analysis.ring.field.characteristic:
        case = replace(pair(True, analysis, bank, up_to_scale=up_to_scale, tolerance=tolerance), value=bank)
    else:
        advanced, delay, fault = _advanced(analysis, bank)
        answer = {"inverse": {"synthesis": advanced.filters}}
        case = Case(design.synthesis_problem(analysis), answer, lambda _: filter(None, [fault]), bank, delay)

    def faults(trial: Examination) -> Iterator[str]:
        for fault in case.faults(trial):
            yield fault + origins.for_synthesis(analysis, bank, claimed)

    return replace(case, faults=faults)


def deconvolution(
    claimed: Any, filters: Any, origin: Any = None, up_to_scale: bool = False, tolerance: Any = None
) -> Case:
    return synthesis(claimed, FilterBank(filters, 1, origin), up_to_scale, tolerance)


def least_energy(claimed: Any, analysis: Any, support: Any, origin: Any = None) -> Case:
    analysis, given = _beside(design.enough_channels(analysis), claimed, len(analysis))
    problem = energy.energy_problem(analysis, support, origin)
    (bank, delay, fault), allowed = (
        _advanced(analysis, given),
        problem.parts["support"]["synthesis"][0].terms(),
    )

    def faults(trial: Examination) -> Iterator[str]:
        if fault:
            yield fault + origins.for_synthesis(analysis, given, claimed)
        best = trial.lemma(energy.least_energy_synthesis(analysis, support, origin)).value
        trial.solution = (best,)
        for k, f in enumerate(bank.filters):
            for exponents in f.terms().keys() - allowed.keys():
                yield f"filter {k} has a tap at {position([-e for e in exponents])}, outside the support"
        for first in differences(bank, best):
            yield f"the noise gain is {bank.noise_gain:.6g}, but the least is {best.noise_gain:.6g}: {first}"

    return Case(problem, {"inverse": {"synthesis": bank.filters}}, faults, bank, delay)


def completion(claimed: Any, bank: Any) -> Case:
    """The whole bank in any order, or only the added filters."""
    size = design.completion_problem(bank).parts["matrix"].shape[1]
    bank, stated = _beside(bank, claimed, size, size - len(bank))
    filters = [*bank.filters, *stated.filters][-size:]
    # The certificate lists the given filters first. Their places do not affect reconstruction.
    for k, f in enumerate(bank.filters):
        if f in filters[k:]:
            filters.insert(k, filters.pop(filters.index(f, k)))
    whole = FilterBank(filters, bank.lattice, field=bank.ring.field)

    def faults(_: Examination) -> Iterator[str]:
        for k, (found, given) in enumerate(zip(whole.filters, bank.filters, strict=False)):
            if found != given:
                yield f"the given filter {k} is missing: the one in its place {difference(found, given)}"
        if not (determinant := whole.polyphase().det()).is_unit():
            hint = origins.for_completion(whole, claimed) if len(stated) == 1 else ""
            fault = f"the polyphase determinant {brief(determinant)} is not one term"
            yield f"no FIR bank inverts it: {fault}{hint}"

    return Case(design.completion_problem(bank), {"completion": {"analysis": whole.filters}}, faults, whole)


def converter(claimed: Any, taps: Any, up: Any, down: Any, origin: Any = None) -> Case:
    given = Converter.read(taps, up, down, origin)
    first = FilterBank([given.filter], given.down)
    first, second = _beside(first, claimed if isinstance(claimed, FilterBank) else [claimed], 1)
    given, (inverse,) = replace(given, filter=first.filters[0]), second.filters
    _, delay, fault = _advanced(given.analysis(), given.synthesis(inverse))
    advanced = inverse if delay is None else inverse * inverse.ring.monomial(given.up.times(delay))

    def faults(trial: Examination) -> Iterator[str]:
        trial.lemmas.append(given.evidence({}))
        if fault:
            yield fault + origins.for_converter(given, inverse, claimed)

    return Case(given.problem(), {"filter": advanced}, faults, taps_of(inverse), delay)


def lifting_steps(claimed: Any, bank: Any) -> Case:
    problem, ring = lifting.lifting_problem(bank), bank.ring
    if isinstance(claimed, lifting.LiftingScheme):
        require_sampling(claimed.bank, bank)
        claimed = claimed.steps, claimed.scaling
    elif text := text_of(claimed, "the claimed steps"):
        claimed = read_scheme(text, len(bank))

    def read(source: Any, label: str) -> Matrix:
        field = ring.field if ring.field.characteristic else None
        return read_matrices({label: source}, variables=ring.variables, field=field, laurent=True)[0]

    word, units = ClaimReader(problem, read).steps(claimed, len(bank))
    entries = [*(f for _, _, f in word), *(units := units or [ring.one] * len(bank))]
    bank = _over(reduce(lambda field, f: field.join(f.ring.field), entries, ring.field), bank)
    steps, scaling = [(i, j, bank.ring(f)) for i, j, f in word], list(map(bank.ring, units))

    def faults(_: Examination) -> Iterator[str]:
        yield from on_diagonal(steps)
        yield from (
            f"the scaling of channel {k} is not one term" for k, f in enumerate(scaling) if len(f) != 1
        )
        lifted = bank.with_polyphase(ElementaryProduct(steps, scaling).matrix().T, synthesis=False)
        yield from (f"in the bank that the steps give, {first}" for first in differences(lifted, bank))

    answer = {"steps": steps, "scaling": scaling}
    return Case(lifting.lifting_problem(bank), answer, faults, lifting.LiftingScheme(bank, steps, scaling))


# Each takes the claimed answer, and then the arguments of its task.
CASES: dict[str, Callable[..., Case]] = {
    "synthesis_bank": synthesis,
    "deconvolution_filters": deconvolution,
    "least_energy_synthesis": least_energy,
    "complete_bank": completion,
    "invert_rate_converter": converter,
    "lifting_steps": lifting_steps,
}


def _beside(bank: FilterBank, claimed: Any, *counts: int) -> tuple[FilterBank, FilterBank]:
    """The bank and the claimed filters, on one lattice and over one field."""
    if isinstance(claimed, Matrix):  # its rows could be taps or phases
        raise InputError("the claimed answer must be filters: for a matrix, use FilterBank.from_polyphase")
    if isinstance(claimed, FilterBank):
        require_sampling(claimed, bank)
        claimed = claimed.filters
    try:
        field = bank.ring.field
        stated = FilterBank(claimed, bank.lattice, field=field if field.characteristic else None)
        field = field.join(stated.ring.field)
    except InputError as error:
        raise InputError(f"the claimed answer: {error}") from None
    if len(stated) not in counts:
        wanted = " or ".join(str(count) for count in counts if count)
        raise InputError(f"the number of claimed filters must be {wanted}, but is {len(stated)}")
    return _over(field, bank), _over(field, stated)


def _over(field: Field, bank: FilterBank) -> FilterBank:
    return bank if field == bank.ring.field else FilterBank(bank.filters, bank.lattice, field=field)


def _advanced(analysis: FilterBank, bank: FilterBank) -> tuple[FilterBank, Exponents | None, str | None]:
    """The synthesis bank without its delay, and that delay; or the bank as it is, and its fault."""
    responses = Responses(analysis, bank)
    if fault := responses.fault(delay := responses.best_delay()):
        return bank, None, fault
    filters = [f * bank.ring.monomial(delay) for f in bank.filters]
    return FilterBank(filters, bank.lattice, field=bank.ring.field), delay, None
