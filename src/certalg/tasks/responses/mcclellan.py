"""The McClellan transformation of a zero-phase filter, or of a bank."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import atan, pi, prod
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.claims import require_sampling
from certalg.certificates.headlines import part
from certalg.engines.banks.defects import squared_modulus
from certalg.engines.polynomial.size_bounds import scientific, upper_bound
from certalg.engines.responses.frequency_maps import Excursion, range_evidence, transformed
from certalg.errors import InputError, LimitExceeded, warn_of_reading
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, SystemInput
from certalg.isolation import time_limited
from certalg.models.bank import FilterBank
from certalg.models.taps import Taps, box_of, ring_for, taps_of
from certalg.tasks.filterbanks.impulse_faults import position
from certalg.tasks.options import TOLERANCE
from certalg.tasks.responses.zero_phase_inputs import read_centred, read_transform, require_nearly_equal

MOST_TAPS = 300_000  # in the box of a transformed filter
_MOST_TRANSFORM_SIDE = 33
# The points whose coordinates have an even sum.
_EVEN_LATTICES: dict[int, Any] = {2: "quincunx", 3: [[1, 0, 1], [1, 1, 0], [0, 1, 1]]}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class McClellanResult(Result[Taps | FilterBank | None]):
    """The answer of `mcclellan`.

    Attributes:
        witness: For a no, the exact tan(w/2) for each axis, at a point where the transform leaves its range.
        frequency: For a no, each w / pi of that point as a float.
    """

    witness: tuple[Any, ...] | None = None
    frequency: tuple[float, ...] | None = None

    def _answer_text(self) -> str:
        if self.frequency is None:
            return super()._answer_text()
        return f"{self.headline}\nThe point is near ({', '.join(f'{w:.4g}' for w in self.frequency)}) pi."


@time_limited
def mcclellan(
    taps: SystemInput,
    transform: SystemInput = "diamond",
    *,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> McClellanResult:
    """Turn a symmetric filter in one dimension into one in two or three, by McClellan's transformation.

    The new frequency response is that of the given filter, with the transform in place of cos(w).

    Args:
        taps: A symmetric filter of odd length, or a `FilterBank` of such filters.
        transform: "diamond", "circle", "fan", a kernel, or a formula in z1, z2, z3 or in cosines of w1, w2,
            w3.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the new filter's `Taps`, or for a bank a `FilterBank`. A no means that the
            transform leaves [-1, 1], and `witness` and `frequency` say where.

    Raises:
        Undecided: If the transform is shown neither to keep to that range nor to leave it.

    Examples:
        >>> from certalg import mcclellan
        >>> mcclellan([2, 4, 2], "diamond").value
        Taps(values=[[0, 1, 0], [1, 4, 1], [0, 1, 0]], origin=(1, 1))
        >>> mcclellan([2, 4, 2], "cos(w1) + cos(w2)").frequency
        (0.0, 0.0)
    """
    problem = _problem(taps, transform, field=field)
    cosine = problem.parts["transform"]
    evidence = range_evidence(cosine)
    if isinstance(evidence, Excursion):
        tangents = tuple(evidence.tangents.coordinates())
        return McClellanResult.certified(
            problem,
            holds=False,
            answer={"side": evidence.side},
            evidence=evidence.tangents.evidence(),
            route="point",
            witness=tangents,
            frequency=tuple([2 * atan(float(t)) / pi for t in tangents]),
        )
    filters = [transformed(f, cosine) for f in problem.parts["filters"]]
    value: Any = taps_of(filters[0])
    if isinstance(taps, FilterBank):
        value = FilterBank(filters, _sampling(taps, cosine), field=problem.ring.field)
    return McClellanResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"filters": filters},
        evidence=evidence,
        route=evidence["method"],
    )


def _problem(taps: Any, transform: Any = "diamond", *, field: Any = None) -> Problem:
    cosine = read_transform(transform)
    cosine = _symmetric(cosine, cosine.paraconjugate(), "the transform")
    sides = [len(side) for side in box_of([cosine])]
    if max(sides) > _MOST_TRANSFORM_SIDE:
        raise LimitExceeded(f"the transform is wider than the limit of {_MOST_TRANSFORM_SIDE} taps")
    if isinstance(taps, FilterBank):
        _sampling(taps, cosine)
        prototypes = {f"filter {k}": f for k, f in enumerate(taps.complex_filters(), 1)}
        field = taps.ring.field.join(ring_for(1, field or "QQ").field)
    else:
        prototypes = {"the filter": read_centred(taps, "the filter", dimensions=1, field=field)}
        field = prototypes["the filter"].ring.field
    ring = ring_for(len(sides), field)
    filters = []
    for label, f in prototypes.items():
        (box,) = box_of([f])
        if len(box) % 2 == 0:
            raise InputError(f"{label} has the even length {len(box)}, so no tap is its centre")
        if prod(len(box) // 2 * max(side - 1, 1) + 1 for side in sides) > MOST_TAPS:
            raise LimitExceeded(f"transformed, {label} has more than the limit of {MOST_TAPS:,} taps")
        mirrored = f.paraconjugate().conjugate() * f.ring.monomial([-box[0] - box[-1]])
        terms = _symmetric(f, mirrored, label).terms()
        filters.append(ring.from_terms({(k, *ring.zero_exponents[1:]): c for (k,), c in terms.items()}))
    return Problem("mcclellan", ring, {"filters": filters, "transform": cosine})


def _symmetric(f: Polynomial, mirrored: Polynomial, label: str) -> Polynomial:
    require_nearly_equal(f, mirrored, f"{label} is not symmetric")
    if f != mirrored:
        warn_of_reading(f"{label} is symmetric only up to its last bits, so its symmetric part is used.")
    return (f + mirrored) / 2


def _sampling(bank: FilterBank, cosine: Polynomial) -> Any:
    """The lattice on which the transformed bank reconstructs if this one does."""
    dimensions = len(cosine.ring.variables)
    if bank.sampling == [[1]]:
        return [1] * dimensions
    if bank.sampling != [[2]]:
        raise InputError(f"the bank must be in one dimension with the sampling 1 or 2, not {bank.sampling}")
    if any(sum(exponents) % 2 == 0 for exponents in cosine.terms()):
        raise InputError(
            "a downsampled bank keeps its reconstruction only if the transform changes sign when pi is "
            "added to every frequency, as the diamond and the fan do; or transform each filter alone"
        )
    return _EVEN_LATTICES[dimensions]


def _claimed_filters(claim: Claim) -> list[Polynomial]:
    source = claim.inputs[0]
    count = len(claim.problem.parts["filters"])
    listed = claim.value if isinstance(source, FilterBank) else [claim.value]
    if isinstance(claim.value, FilterBank):
        listed = claim.value.filters
        if isinstance(source, FilterBank):
            sampling = _sampling(source, claim.problem.parts["transform"])
            require_sampling(claim.value, FilterBank([claim.problem.ring.one], sampling))
    if not isinstance(listed, list | tuple) or len(listed) != count:
        raise InputError(f"the claimed answer must have {count} filter(s)")
    dimensions = len(claim.problem.ring.variables)
    return [read_centred(item, "the claimed filter", dimensions=dimensions) for item in listed]


def _judge(claim: Claim) -> Case:
    claimed = _claimed_filters(claim)
    for f in claimed:
        claim.field = claim.field.join(f.ring.field)
    claimed = list(map(claim.problem.ring.changed(claim.field), claimed))
    tolerance = read_number(claim.options.get("tolerance", 0), "tolerance")

    def faults(examination: Examination) -> Iterator[str]:
        solution = examination.solved()
        if not solution.holds:
            yield solution.statement
        parts = claim.problem.parts
        for number, (f, image) in enumerate(zip(parts["filters"], claimed, strict=True), 1):
            errors = (image - transformed(f, parts["transform"])).terms()
            for exponents, error in sorted(errors.items(), key=lambda term: -upper_bound(term[1])):
                if squared_modulus(error) > tolerance**2:
                    place = position(tuple([-power for power in exponents]))
                    yield f"the tap at {place} of filter {number} is off by {scientific(upper_bound(error))}"

    return claim.case({"filters": claimed, "tolerance": tolerance}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"This is the McClellan transformation of {part(problem, 'filters')}"
    return f"The transform {part(problem, 'transform')} leaves [-1, 1] on the torus"


TASK = Task(
    name="mcclellan",
    kinds=("mcclellan",),
    state=_problem,
    solve=mcclellan,
    later_inputs=("transform",),
    judge=_judge,
    claim_options=("tolerance",),
    operation="unread",
    headlines={"mcclellan": Headline(_headline)},
    options=(TOLERANCE,),
    command="mcclellan",
    examples="responses.TRANSFORMS",
)
