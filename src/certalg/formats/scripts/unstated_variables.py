"""The variables of a script that declares no ring, where no argument names them either."""

import re
from collections.abc import Iterable, Mapping

from certalg.algebra.ring import natural_key
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.places import Place, excerpt

_NUMBERED = re.compile(r"([A-Za-z])[0-9]+")


def sorted_variables(names: Iterable[str], origin: Place) -> tuple[str, ...]:
    """The names in the order that certalg gives to variables that nobody lists."""
    return checked_names(tuple(sorted(names, key=natural_key)), origin)


def require_no_monomials(names: Mapping[str, Place]) -> None:
    """In Singular, only the ring says whether x2 or xy is one variable."""
    for name, place in names.items():
        numbered = _NUMBERED.fullmatch(name)
        # Nobody writes x1 for x, so beside x1 the name x2 is the next of a family.
        is_of_family = numbered and numbered[1] not in names and f"{numbered[1]}1" in names
        if len(name) > 1 and "_" not in name and not is_of_family:
            raise place.error(
                f"{excerpt(name)} may be a variable or a monomial: declare the ring, or give the variables"
            )
