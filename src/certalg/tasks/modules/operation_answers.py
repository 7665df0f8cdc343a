"""What the operations on two modules share: certifying an answer, and judging claimed generators."""

from collections.abc import Callable, Iterator

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Problem, Result
from certalg.certificates.fault_words import row_text
from certalg.engines.groebner.ideal_operations import Outcome
from certalg.engines.polynomial.modular_images import with_screening
from certalg.tasks.modules.generators import claimed_generators
from certalg.tasks.modules.same_module import same_module


def operated(problem: Problem, operation: Callable[[Matrix, Matrix, PrimeField | None], Outcome]) -> Result:
    first, second = problem.parts.values()

    def search(screening_field: PrimeField | None) -> Result:
        rows, evidence = operation(first, second, screening_field)
        return Result.certified(
            problem, holds=True, value=rows, answer={"generators": rows}, evidence=evidence, route="groebner"
        )

    return with_screening(search, first, second)


def generators_case(claim: Claim, noun: str, width: int) -> Case:
    """Any generators of the right module pass."""
    claimed = claimed_generators(claim, "generators", width)

    def faults(examination: Examination) -> Iterator[str]:
        true = examination.solved().value
        compared = examination.call(same_module, claimed, true)
        if compared.side == "first":
            yield f"element {compared.row} is outside the {noun}"
        elif compared.side == "second":
            yield f"{row_text(true[compared.row])} lies in the {noun}, but is not generated"

    return claim.case({"generators": claimed}, faults, claimed)
