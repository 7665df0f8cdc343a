"""The answer about the stability or the gain of a filter."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.internal import internal
from certalg.certificates import Problem, Result
from certalg.certificates.result import V
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays


@internal("delay_denominator", "delay_pole", "of_proof")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StabilityResult(Result[V]):
    """An answer about the stability or the gain of a filter.

    Attributes:
        witness: For an unstable filter, a point near a pole, as a complex float for each variable. The exact
            evidence is in the certificate.
    """

    witness: dict[str, complex] | None = None
    _denominator: Polynomial | None = None
    _pole: tuple[complex, ...] | None = None

    @property
    def delay_denominator(self) -> Polynomial:
        """In lowest terms, as a polynomial in delays."""
        if self._denominator is None:
            return Delays.of(**self.problem.parts).denominator
        return self._denominator

    @property
    def delay_pole(self) -> tuple[complex, ...] | None:
        """The witness as values of those delays."""
        return self._pole

    @classmethod
    def of_proof(
        cls, problem: Problem, delays: Delays, proof: Proof, evidence: dict[str, Any]
    ) -> "StabilityResult":
        route, witness = (
            proof.evidence["method"].replace("_", " "),
            None if proof.point is None else delays.in_variables(proof.point),
        )
        return cls.certified(
            problem,
            holds=proof.stable,
            evidence=evidence,
            route=route,
            witness=witness,
            _denominator=delays.denominator,
            _pole=proof.point,
        )

    def _answer_text(self) -> str:
        fault = "A point at which A/B has no limit" if self.route == "two curves" else "A pole"
        if not self.witness:
            return super()._answer_text()
        lines = [super()._answer_text(), f"{fault} is near {describe_point(self.witness)}."]
        is_in_delays = self.problem.parts.get("convention") == "delay" and not self.problem.ring.laurent
        if is_in_delays:
            lines.append("Each variable is a delay here, so a pole is unstable on or inside the unit circle.")
        return "\n".join(lines)


def describe_point(point: dict[str, complex]) -> str:
    return ", ".join(
        f"{name} = {z if z.imag else z.real:.9g} (modulus {abs(z):.9g})" for name, z in point.items()
    )
