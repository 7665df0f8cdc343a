"""Is an answer that came without evidence right? See proofs/audit.md.

The rule for each task stands in that task's record, beside its checker.
"""

from collections.abc import Mapping
from typing import Any

from ..arithmetic.laurent_polynomials import Ring
from ..claim import AuditRule, Claim, Kind, Problem
from ..document import Node
from ..refusals import require
from ..syntax.number_notation import decimal, read_rational
from .audit_lemmas import Lemmas
from .specialization import require_parameters_allowed


def audit_over(tasks: Mapping[str, Kind]) -> Kind:
    """The kind that audits answers to these tasks."""
    rules = {name: task.audit for name, task in tasks.items() if task.audit}

    def read(node: Node, ring: Ring) -> Problem:
        task, problem, claimed = node.fields("task", "problem", "claimed")
        name = task.choice(tasks)
        require_parameters_allowed(tasks[name], ring, task)
        is_bare_verdict = isinstance(claimed.value, bool)
        if not is_bare_verdict:
            task.choice(rules)
        return {"task": name, "problem": tasks[name].read(problem, ring), "claimed": claimed.value}

    def check(claim: Claim, task: str, problem: Problem, claimed: Any) -> str:
        claim.answer.require_empty()
        claim.evidence.method("lemmas")
        lemmas = Lemmas(claim.ring, claim.evidence)
        if isinstance(claimed, bool):
            return _check_bare_verdict(claim, lemmas, tasks[task], problem, claimed=claimed)
        return _check_answer(claim, lemmas, task, rules[task], problem, claimed=claimed)

    return Kind(name="audit", read=read, check=check, page="audit.md", is_algebraic=True)


def _check_bare_verdict(claim: Claim, lemmas: Lemmas, task: Kind, problem: Problem, *, claimed: bool) -> str:
    """A yes or a no is right when a lemma on the same problem agrees, since no problem has both."""
    lemma = lemmas.prove(task, **problem)
    verdict = _conclude(claim, lemmas, is_right=lemma.holds == claimed)
    word = "yes" if claimed else "no"
    return f"the claimed {word} to the {task.name} problem is {verdict}: {lemmas.last_statement}"


def _check_answer(
    claim: Claim, lemmas: Lemmas, task: str, rule: AuditRule, problem: Problem, *, claimed: Any
) -> str:
    """The rule sees the answer as a yes that is its own evidence."""
    as_claim = Claim(
        claim.ring,
        holds=True,
        answer=Node(claimed, place="problem.claimed"),
        evidence=Node({"method": "product"}, place="evidence"),
    )
    verdict = _conclude(claim, lemmas, is_right=rule.is_right(as_claim, lemmas, **problem))
    criterion = rule.criterion(**problem)
    if as_claim.answer.has("tolerance"):
        # The verdict means little without it, and a long answer would push it out of the summary.
        criterion += f". The tolerance is {decimal(read_rational(as_claim.answer.field('tolerance')))}"
    return f"the claimed answer to the {task} problem is {verdict}, where a right answer {criterion}"


def _conclude(claim: Claim, lemmas: Lemmas, *, is_right: bool) -> str:
    """Check that the certificate says what was found. Returns the word for it."""
    lemmas.require_all_used()
    found = "right" if is_right else "wrong"
    require("audit.verdict", is_right == claim.holds, f"the claimed answer is {found}")
    return "right" if is_right else "WRONG"
