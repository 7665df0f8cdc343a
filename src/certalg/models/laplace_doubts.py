"""A warning for names that are read as variables of continuous time, where people often mean parameters."""

from collections.abc import Sequence

from certalg.algebra import Polynomial
from certalg.engines.polynomial.substitutions import used_variables
from certalg.errors import warn_of_reading

_COORDINATES = frozenset("xyz")


def about_other_variables(polynomials: Sequence[Polynomial]) -> None:
    """For variables that nobody declared. Names of one family, such as s1 and s2, or x and y, are clear."""
    variables = polynomials[0].ring.variables if polynomials else ()
    names = [variables[k] for k in used_variables(polynomials)]
    stems = {name: name.partition("_")[0].rstrip("0123456789") for name in names}
    families = set(stems.values())
    if len(families) < 2 or families <= _COORDINATES:
        return
    doubtful = [name for name in names if stems[name] != "s"]
    warn_of_reading(
        f"{' and '.join(doubtful)} {'is' if len(doubtful) == 1 else 'are'} read as one more Laplace variable"
        f"{'' if len(doubtful) == 1 else ' each'}, which takes every value in the right half plane. For a "
        "gain or another parameter, put a number in its place. To keep this reading, declare "
        f"variables='{', '.join(variables)}'."
    )
