"""What Singular, Macaulay2, SymPy and msolve print, and problems in their syntax."""

from certalg.errors import InputError
from certalg.formats.scripts.dialect import Dialect
from certalg.formats.scripts.macaulay2.dialect import Macaulay2
from certalg.formats.scripts.msolve import Msolve
from certalg.formats.scripts.singular.dialect import Singular
from certalg.formats.scripts.sympy_text import Sympy
from certalg.nesting import require_shallow

_DIALECTS = {"singular": Singular(), "macaulay2": Macaulay2(), "sympy": Sympy(), "msolve": Msolve()}


def system_named(name: str) -> Dialect:
    require_shallow(system=name)
    if str(name).lower() not in _DIALECTS:
        raise InputError(f"unknown format {name!r}: use {', '.join(_DIALECTS)}")
    return _DIALECTS[name.lower()]
