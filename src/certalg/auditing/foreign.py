"""Bringing another system's problem and answer into certalg's conventions, and writing problems for it."""

import os
from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, NumberField
from certalg.auditing.tasks import problem as state_problem
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import Text
from certalg.formats.decoding import decode, load
from certalg.formats.systems import system_named
from certalg.formats.systems.common import Dialect, Setting


class Translation:
    """`inputs` and `options` are those of the task in certalg."""

    def __init__(
        self, task: str, system: str | None, inputs: list[Any], claimed: Any, options: dict[str, Any]
    ) -> None:
        self.task, self.inputs, self.options, self._claimed = task, inputs, dict(options), claimed
        self._reversed = self._may_be_cut = False
        if type(claimed).__name__ == "GroebnerBasis":
            system, claimed = "sympy", str(claimed)
        self._dialect = None if system is None else system_named(system)
        if self._dialect is None:
            return
        if (text := text_of(claimed, "the claimed answer")) is None:
            raise InputError(
                "with a system, the claimed answer must be the text that it printed, or a file of it"
            )
        self._text, self._may_be_cut = text, self._dialect.may_be_cut(text.content)
        self._translate(self._dialect)

    def _translate(self, dialect: Dialect) -> None:
        texts = [text_of(source, "the problem") for source in self.inputs]
        declared = [dialect.setting(text) if text else None for text in texts]
        if "order" in self.options and self.task == "groebner":
            self.options["order"] = dialect.order_name(self.options["order"])
        printed = dialect.setting(self._text)
        if printed and dialect.omits_eliminated:
            printed = self._after_elimination(printed, declared[0])
        setting = Setting.merged([part for part in (*declared, printed) if part], self.options)
        self.options |= setting.ring_options()
        for k, (text, own) in enumerate(zip(texts, declared, strict=True)):
            if text and own:
                self.inputs[k] = dialect.rows(text, setting, None)
        if self.task == "groebner":
            generators = state_problem(
                "syzygies", self.inputs[0], **{k: v for k, v in self.options.items() if "order" not in k}
            ).parts["generators"]
            self._reversed = "module_order" not in self.options and (
                dialect.last_is_largest if setting.last_is_largest is None else setting.last_is_largest
            )
            self.options |= setting.order_options(self.options, generators.ring.variables)
            self.inputs[0] = generators[:, ::-1] if self._reversed else generators

    def _after_elimination(self, printed: Setting, declared: Setting | None) -> Setting:
        """msolve's -e prints the elimination ideal over QQ, but a whole basis modulo a prime."""
        if self.task == "eliminate":
            if len(printed.blocks or ()) > 1:
                raise InputError(f"{printed.source} is a whole basis in a block order: audit it as groebner")
            return replace(printed, variables=None)
        ring = {name: value for name, value in self.options.items() if name in ("variables", "field")}
        known = (declared or state_problem("syzygies", self.inputs[0], **ring).ring).variables
        if self.task == "groebner" and set(printed.variables or ()) < set(known or ()):
            absent = ", ".join(name for name in known or () if name not in (printed.variables or ()))
            raise InputError(
                f"{printed.source} declares a ring without {absent}; after -e, audit it as eliminate"
            )
        return printed

    def claimed(self, stated: Problem) -> Any:
        if self._dialect is None:
            return self._claimed
        first, ring = next(iter(stated.parts.values())), stated.ring
        width = first.shape[self.task in ("groebner", "eliminate")] if isinstance(first, Matrix) else None
        rows = self._dialect.rows(
            self._text, Setting(self._text.name, ring.variables, ring.field, laurent=ring.laurent), width
        )
        return rows[:, ::-1] if self._reversed else rows

    def finish(self, result: Any) -> None:
        if self._may_be_cut and not result.holds:
            raise InputError(
                f"{self._text.name} may be cut off: its last line has no end. If it is whole, add a newline"
            )
        if self._reversed and result.value.shape[1] > 1:
            result.__dict__["value"] = result.value[:, ::-1]
            result.__dict__["reason"] = (
                result.reason and f"{result.reason} (with the columns in reverse order)"
            )


def script(system: str, task: str, *inputs: Any, **options: Any) -> str:
    """A program for another system that solves this problem, and prints the answer in a form that `audit`
    reads.

    "singular" and "macaulay2" take groebner, lift, syzygies and left_inverse; "sympy" and "msolve" the
    basis of an ideal.

    >>> print(script("msolve", "groebner", ["x*y - 1", "y^2 - 1"], field="GF(32003)"))
    x,y
    32003
    x*y - 1,
    y^2 - 1
    <BLANKLINE>
    """
    dialect, stated = system_named(system), state_problem(task, *inputs, **options)
    ring, (matrix, *others) = stated.ring, stated.parts.values()
    if stated.kind not in dialect.tasks:
        raise InputError(f"for {system}, a script can be written for {', '.join(dialect.tasks)} only")
    if ring.laurent or isinstance(ring.field, NumberField) or not ring.variables or 0 in matrix.shape:
        raise InputError(f"a script needs generators in a polynomial ring over QQ or GF(p), not in {ring}")
    if not all(name.isascii() and name.isalnum() for name in ring.variables):
        raise InputError("for a script, name the variables with letters and digits only")
    order = stated.parts.get("order", MonomialOrder.plain("grevlex", len(ring.variables)))
    target = others[0] if task == "lift" else Matrix.identity(ring, matrix.shape[1])
    return dialect.script("lift" if task == "left_inverse" else task, matrix, target, order)


def text_of(source: Any, label: str) -> Text | None:
    if isinstance(source, os.PathLike):
        source = load(source)
    source = Text(label, source) if isinstance(source, str) else source
    return Text(source.name, decode(source)) if isinstance(source, Text) else None
