"""Singular. Its generators are columns, and by default the last component is the largest."""

from collections.abc import Sequence
from typing import Any, ClassVar

from certalg.algebra import Matrix, MonomialOrder, NumberField
from certalg.algebra.syntax.input_limits import require_shape
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.errors import InputError
from certalg.formats.scripts.dialect import (
    BEGIN,
    END,
    Dialect,
    Request,
    Setting,
    Stated,
    padded,
    read_rows,
    start_of,
)
from certalg.formats.scripts.entries import rows_text
from certalg.formats.scripts.expressions import within_the_stack
from certalg.formats.scripts.record import in_setting
from certalg.formats.scripts.singular.rings import LOCAL_ORDERS, ORDERS
from certalg.formats.scripts.singular.text import SingularText, is_singular
from certalg.formats.text.characters import Text


class Singular(Dialect):
    name = "Singular"
    orders: ClassVar = ORDERS
    local_orders = LOCAL_ORDERS
    operations = ("groebner", "lift", "syzygies")
    last_is_largest = True
    pads_vectors = True

    def may_be_cut(self, text: Any) -> bool:
        return END not in text and not text.rstrip(" ").endswith(("\n", ";", "]"))

    def problem(self, text: Text, request: Request) -> Stated | None:
        if not is_singular(str(text.content)):
            return None
        with within_the_stack(start_of(text)):
            return SingularText(text).problem(request)

    def setting(self, text: Text) -> Setting | None:
        with within_the_stack(start_of(text)):
            return SingularText(text).setting()

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        origin = start_of(text)
        document = SingularText(text)
        try:
            with within_the_stack(origin):
                answer = document.answer(setting, printed)
        except InputError as error:
            return self._beyond_singular(text, document, setting, error)
        if width and width > 1 and answer.kind == "ideal" and any(map(any, answer.rows)):
            raise self.unknown(
                text, f"expected vectors with {width} components; print a matrix with G; and not print(G)"
            )
        require_shape(len(answer.rows), width or 1, origin)
        return padded(in_setting(answer, setting, origin), width or 1)

    def _beyond_singular(
        self, text: Text, document: SingularText, setting: Setting, error: InputError
    ) -> Matrix:
        """Singular has no way to write a root. Where the field may hold one, it is written as in certalg."""
        if setting.field is not None and not isinstance(setting.field, NumberField):
            raise error
        entries = document.printed_entries()
        if not entries:
            raise error
        try:
            return read_rows(text, [[entry] for entry in entries], setting)
        except InputError:
            raise error from None

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        blocks = [f"{name}({size})" for name, size in self.block_names(order)]
        listed = ",".join(["c", *blocks] if order.module == "pot" else [*blocks, "c"])
        field = matrix.ring.field
        coefficients = f"(0,{','.join(names)})" if (names := parameters_of(field)) else field.characteristic
        ring = f"ring certalgR = {coefficients},({','.join(matrix.ring.variables)}),({listed});"
        first = rows_text(matrix, "[", "]")
        second = rows_text(target, "[", "]")
        command = {
            "groebner": "std(certalgF)",
            "syzygies": "syz(certalgF)",
            "lift": "lift(certalgF, certalgT)",
        }[task]
        lines = [ring, f"module certalgF = {first};", *[f"module certalgT = {second};"] * (task == "lift")]
        lines += [f'"// {comment}";' for comment in (BEGIN, *legend)]
        return "\n".join([*lines, f'"{ring}";', f"{command};", f'"// {END}";', "quit;", ""])
