"""What every algorithm returns."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.internal import internal
from certalg.certificates.certificate import Certificate
from certalg.certificates.headlines import Headline
from certalg.certificates.problem import Problem

if TYPE_CHECKING:
    import typing_extensions

    # With the default, a bare `Result` is a valid annotation too.
    V = typing_extensions.TypeVar("V", default=Any, covariant=True)
else:
    V = TypeVar("V", covariant=True)

_REPR_CHARACTERS = 2000


@internal("certified")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Result(Generic[V]):
    """A verified answer, which every algorithm returns. A no is proved just as a yes is.

    Attributes:
        holds: The verdict, True for a yes. `bool(result)` is the same.
        value: The answer, or None where there is none. `Result[Matrix]` is one whose value is a matrix.
        certificate: The proof, which has passed the verifier.
        problem: The question, as it was read.
        statement: Exactly what the certificate proves about the problem. `headline` gives the answer in a
            plainer sentence.
        route: The name of the method that found it.
        conditions: Over a field with parameters, the statement also holds for all their values at which none
            of these polynomials vanishes.

    Examples:
        >>> from certalg import left_inverse
        >>> result = left_inverse(["x", "1 - x"])
        >>> result.holds, result.value
        (True, [[1, 1]])
        >>> result.headline
        'The matrix [[x], [-x + 1]] has a left inverse.'
    """

    holds: bool
    value: V
    certificate: Certificate
    problem: Problem
    statement: str
    route: str
    conditions: tuple[Polynomial, ...] = ()

    @classmethod
    def certified(
        cls,
        problem: Problem,
        *,
        holds: bool,
        evidence: dict[str, Any],
        route: str,
        value: Any = None,
        answer: dict[str, Any] | None = None,
        **extras: Any,
    ) -> Self:
        """The result, once the verifier accepts it. `answer` is the value as the certificate states it."""
        certificate, statement, conditions = problem.certify(holds, answer or {}, evidence)
        return cls(
            holds=holds,
            value=value,
            certificate=certificate,
            problem=problem,
            statement=statement,
            route=route,
            conditions=conditions,
            **extras,
        )

    def __bool__(self) -> bool:
        return self.holds

    @property
    def headline(self) -> str:
        """The answer in one sentence, for people. Its wording may change, and long inputs are cut short."""
        return self._headline().of(self)

    def _headline(self) -> Headline:
        # The words are the task's. A result names only its kind, also in a pickle, so the index is asked.
        headline: Headline = import_module("certalg.tasks.index").headline_for(self.problem.kind)
        return headline

    def __repr__(self) -> str:
        try:
            answer = self._answer_text()
        except ValueError:  # Python refuses to print a fraction with thousands of digits
            answer = f"{self.headline}\nThe numbers are too long to print; the attributes hold them."
        return f"{answer}\nCertified: {self.statement}"

    def _answer_text(self) -> str:
        """The headline, and what else a reader wants to see before the exact statement."""
        if self.value is None or self._headline().shows_value:
            return self.headline
        text = repr(self.value)
        if len(text) > _REPR_CHARACTERS:
            text = f"{text[:_REPR_CHARACTERS]} ... ({len(text):,} characters; .value has them all)"
        return f"{self.headline}\n{text}"

    def _repr_markdown_(self) -> str | None:
        formula = self.value._repr_latex_() if isinstance(self.value, Matrix) else None
        return (
            formula and f"`{self.headline}`\n\n{' '.join(formula.split())}\n\nCertified: `{self.statement}`"
        )
