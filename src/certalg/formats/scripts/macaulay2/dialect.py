"""Macaulay2. Its generators are columns, and by default the last component is the largest."""

from collections.abc import Sequence
from typing import ClassVar

from certalg.algebra import Matrix, MonomialOrder
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.errors import InputError
from certalg.formats.scripts.dialect import BEGIN, END, Dialect, Request, Setting, Stated, start_of
from certalg.formats.scripts.entries import rows_text
from certalg.formats.scripts.expressions import within_the_stack
from certalg.formats.scripts.macaulay2.rings import LOCAL_ORDERS, ORDERS
from certalg.formats.scripts.macaulay2.text import Macaulay2Text, is_macaulay2
from certalg.formats.scripts.record import in_setting
from certalg.formats.text.characters import Text


class Macaulay2(Dialect):
    name = "Macaulay2"
    orders: ClassVar = ORDERS
    local_orders = LOCAL_ORDERS
    operations = ("groebner", "lift", "syzygies")
    last_is_largest = True

    def problem(self, text: Text, request: Request) -> Stated | None:
        if not is_macaulay2(str(text.content)):
            return None
        with within_the_stack(start_of(text)):
            return Macaulay2Text(text, is_output=False).problem(request)

    def setting(self, text: Text) -> Setting | None:
        with within_the_stack(start_of(text)):
            return Macaulay2Text(text, is_output=True).setting()

    def rows(self, text: Text, setting: Setting, width: int | None, printed: Sequence[bool] = ()) -> Matrix:
        origin = start_of(text)
        with within_the_stack(origin):
            rows = in_setting(Macaulay2Text(text, is_output=True).answer(setting, printed), setting, origin)
        # A matrix without columns is printed without its height.
        return rows if len(rows) else Matrix(rows.ring, [], width or 1)

    def script(
        self, task: str, matrix: Matrix, target: Matrix, order: MonomialOrder, legend: Sequence[str]
    ) -> str:
        names = self.block_names(order)
        if any(name == "GLex" for name, _ in names) and (len(names) > 1 or matrix.shape[1] > 1):
            raise InputError("Macaulay2 has grlex only as the whole order of an ideal")
        blocks = [f"{name} => {size}" for name, size in names]
        listed = ", ".join(
            ["Position => Down", *blocks] if order.module == "pot" else [*blocks, "Position => Down"]
        )
        prime, listed = matrix.ring.field.characteristic, "GLex" if names[0][0] == "GLex" else f"{{{listed}}}"
        field = f"ZZ/{prime}" if prime else "QQ"
        if parameters := parameters_of(matrix.ring.field):
            field = f"(frac(QQ[{', '.join(parameters)}]))"
        ring = f"{field}[{', '.join(matrix.ring.variables)}, MonomialOrder => {listed}]"
        first, second = (f"matrix(certalgR, {{{rows_text(part.T, '{', '}')}}})" for part in (matrix, target))
        command = {
            "groebner": f"gens gb {first}",
            "syzygies": f"syz {first}",
            "lift": f"{second} // {first}",
        }[task]
        comments = [f'print "-- {comment}";' for comment in (BEGIN, *legend)]
        lines = [f"certalgR = {ring};", *comments, f'print "{ring}";', "printWidth = 0;"]
        return "\n".join([*lines, f"print toString({command});", f'print "-- {END}";', ""])
