"""Writing a problem as a program for another system."""

from typing import Any

from certalg.algebra import Matrix, MonomialOrder, NumberField
from certalg.certificates import Task
from certalg.errors import InputError
from certalg.formats.scripts import system_named
from certalg.formats.scripts.aliases import Renaming
from certalg.formats.scripts.dialect import Dialect
from certalg.nesting import require_shallow
from certalg.tasks.index import all_tasks, problem, task_named


def script(system: str, task: str, *inputs: Any, **options: Any) -> str:
    """Write a problem as a program for another system, which prints the answer in a form that `audit` reads.

    Args:
        system: "singular", "macaulay2", "sympy" or "msolve".
        task: The first two systems take "groebner", "lift", "syzygies" and "left_inverse". The others take
            the basis of an ideal.
        *inputs: The inputs of that task's function.
        **options: Its keywords that belong to the problem, as for `problem`.

    Returns:
        The text of the program.

    Examples:
        >>> from certalg import script
        >>> print(script("msolve", "groebner", ["x*y - 1", "y^2 - 1"], field="GF(32003)"))
        x,y
        32003
        x*y - 1,
        y^2 - 1
        <BLANKLINE>
    """
    require_shallow(task=task, **options)
    dialect = system_named(system)
    record = task_named(task)
    stated = problem(record.name, *inputs, **options)
    if not (_can_write(dialect, record) and stated.kind == record.name):
        names = ", ".join(other.name for other in all_tasks() if _can_write(dialect, other))
        raise InputError(f"for {system}, a script can be written for {names} only")
    ring = stated.ring
    matrix = next(iter(stated.parts.values()))
    if ring.laurent or isinstance(ring.field, NumberField) or not ring.variables or 0 in matrix.shape:
        raise InputError(
            f"a script needs generators in a polynomial ring over QQ, GF(p) or QQ(a, ...), not in {ring}"
        )
    dialect.require_field(ring.field)
    order = stated.parts.get("order", MonomialOrder.plain("grevlex", len(ring.variables)))
    if order.variable_weights:
        raise InputError("a script cannot be written for a weighted order: use lex, grlex, grevlex or blocks")
    # A left inverse is a lift of the identity.
    target = stated.parts.get("target", Matrix.identity(ring, matrix.shape[1]))
    aliases = Renaming.to_aliases(ring, dialect.is_free)
    return dialect.script(
        record.operation, aliases.matrix(matrix), aliases.matrix(target), order, aliases.legend()
    )


def _can_write(dialect: Dialect, task: Task) -> bool:
    return task.has_script and task.operation in dialect.operations
