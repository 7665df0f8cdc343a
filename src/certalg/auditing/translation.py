"""Bringing another system's problem and answer into certalg's conventions."""

import re
from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.certificates import Problem, Task
from certalg.errors import InputError
from certalg.formats.reading import Generators, read_generators
from certalg.formats.scripts import system_named
from certalg.formats.scripts.aliases import Renaming
from certalg.formats.scripts.dialect import Dialect, Request, Setting, Stated, padded
from certalg.formats.text.characters import text_of
from certalg.tasks.modules.generators import line_as_ideal

_FIELD_HEADER = re.compile(r"^[ \t]*+(?:field|ring)[ \t]*+:[ \t]*+QQ\(", re.MULTILINE)


class Translation:
    """`inputs` and `options` are those of the task in certalg."""

    def __init__(
        self, task: Task, system: str | None, inputs: list[Any], claimed: Any, options: dict[str, Any]
    ) -> None:
        self.operation = task.operation
        self._answer_width = task.answer_width
        self.inputs = inputs
        self.options = dict(options)
        self._claimed = claimed
        self._reversed = False
        self._may_be_cut = False
        self._printed: tuple[bool, ...] = ()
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
        self._from_aliases = Renaming.from_aliases(text)
        self._says_no = self.operation == "lift" and self._dialect.denies_membership(str(text.content))
        self._translate(self._dialect)

    def _translate(self, dialect: Dialect) -> None:
        if "order" in self.options and self.operation == "groebner":
            self.options["order"] = dialect.order_name(self.options["order"])
        dialect.require_field(Setting.merged([], self.options).field)
        printed = None if self._says_no else dialect.setting(self._text)
        printed = printed and self._from_aliases.setting(printed)
        stated = self._stated_inputs(dialect, printed)
        declared = [each.setting for each in stated.values()]
        if printed and dialect.omits_eliminated:
            printed = self._after_elimination(printed, stated[0].setting if 0 in stated else None)
        if printed and parameters_of(printed.field) and 0 not in stated:
            declared += self._field_of_header()
        setting = Setting.merged([*declared, printed] if printed else declared, self.options)
        self.options |= setting.ring_options()
        for position, each in stated.items():
            self.inputs[position] = each.rows
        if 0 in stated:
            self._printed = stated[0].printed
        if self.operation == "lift" and dialect.pads_vectors and stated.keys() == {0, 1}:
            self.inputs[1] = padded(stated[1].rows, stated[0].rows.shape[1])
        if self.operation == "groebner":
            self._take_order(dialect, setting)

    def _stated_inputs(self, dialect: Dialect, printed: Setting | None) -> dict[int, Stated]:
        """The inputs that are in the system's syntax. One without a ring is read in that of the others."""
        stated: dict[int, Stated] = {}
        for position, source in enumerate(self.inputs):
            if text := text_of(source, "the problem"):
                known = [
                    Setting.merged([], self.options),
                    *(each.setting for each in stated.values()),
                    printed,
                ]
                assumed = Setting(
                    text.name,
                    variables=next((each.variables for each in known if each and each.variables), None),
                    field=next((each.field for each in known if each and each.field), None),
                    laurent=self.options.get("laurent"),
                )
                if found := dialect.problem(text, Request(self.operation, position, assumed)):
                    names = Renaming.from_aliases(text)
                    stated[position] = found._replace(
                        setting=names.setting(found.setting), rows=names.matrix(found.rows)
                    )
        return stated

    def _field_of_header(self) -> list[Setting]:
        """A problem in certalg's syntax may list the parameters in another order than the answer does."""
        text = text_of(self.inputs[0], "the problem")
        if text is None or not _FIELD_HEADER.search(str(text.content)):
            return []
        return [Setting(text.name, field=self._generators({}).ring.field)]

    def _take_order(self, dialect: Dialect, setting: Setting) -> None:
        ring_options = {name: value for name, value in self.options.items() if "order" not in name}
        generators = line_as_ideal(self._read(ring_options))
        given = self.options.get("module_order")
        if generators.shape[1] > 1:
            if setting.only_for_ideals:
                raise setting.only_for_ideals.error(
                    "an order with the position between two blocks is not supported for vectors"
                )
            if given and setting.module_order not in (None, given):
                raise InputError(f"the text declares the module order {setting.module_order}, not {given!r}")
        if setting.last_is_largest is None:
            self._reversed = dialect.last_is_largest and given is None
        else:
            self._reversed = setting.last_is_largest
        self.options |= setting.order_options(self.options, generators.ring.variables)
        self.inputs[0] = generators[:, ::-1] if self._reversed else generators

    def _generators(self, ring: dict[str, Any]) -> Matrix:
        return self._read(ring).matrices[0]

    def _read(self, ring: dict[str, Any]) -> Generators:
        if unknown := ring.keys() - {"variables", "field", "laurent"}:
            raise InputError(f"wrong arguments for the task: it takes no {min(unknown)}")
        return read_generators({"generators": self.inputs[0]}, **ring)

    def _after_elimination(self, printed: Setting, declared: Setting | None) -> Setting:
        """msolve's -e prints the elimination ideal over QQ, but a whole basis modulo a prime."""
        if self.operation == "eliminate":
            if len(printed.blocks or ()) > 1:
                raise InputError(f"{printed.source} is a whole basis in a block order: audit it as groebner")
            return replace(printed, variables=None)
        ring = {name: value for name, value in self.options.items() if name in ("variables", "field")}
        known = (declared or self._generators(ring).ring).variables
        if self.operation == "groebner" and set(printed.variables or ()) < set(known or ()):
            absent = ", ".join(name for name in known or () if name not in (printed.variables or ()))
            raise InputError(
                f"{printed.source} declares a ring without {absent}; after -e, audit it as eliminate"
            )
        return printed

    def claimed(self, stated: Problem) -> Any:
        if self._dialect is None:
            return self._claimed
        if self._says_no:
            return False
        first, ring = next(iter(stated.parts.values())), stated.ring
        self._dialect.require_field(ring.field)
        width = (
            first.shape[self.operation in ("groebner", "eliminate")] if isinstance(first, Matrix) else None
        )
        if self._answer_width:
            width = self._answer_width(stated)
        setting = Setting(self._text.name, ring.variables, ring.field, laurent=ring.laurent)
        setting = self._from_aliases.inverse().setting(setting)
        rows = self._from_aliases.matrix(self._dialect.rows(self._text, setting, width, self._printed))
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
