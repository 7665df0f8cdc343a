"""Names with a subscript. A certificate needs identifiers, so `x[1]` and `x_{1}` are both `x_1`."""

import re

_INDEX = r"[ ]*+[0-9]{1,9}[ ]*+"
_WORD = r"[ ]*+[A-Za-z0-9]{1,64}[ ]*+"
SUBSCRIPT = rf"(?:\[{_INDEX}(?:,{_INDEX})*+\])++|(?<=_)\{{{_WORD}(?:,{_WORD})*+\}}"
_SUBSCRIPTED = re.compile(rf"(?<!\w)([^\W\d_]\w*+)({SUBSCRIPT})")
SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def name_parts(stem: str, subscript: str) -> tuple[str, ...]:
    """The stem and the indices. Spellings with equal parts are the same name."""
    indices = re.findall(r"\w+", subscript)
    if subscript.startswith("{"):
        return (stem.removesuffix("_"), *indices)
    return (stem, *(str(int(index)) for index in indices))


def with_plain_subscripts(text: str) -> str:
    """A list of names, with an identifier for each that has a subscript."""
    return _SUBSCRIPTED.sub(lambda found: "_".join(name_parts(found[1], found[2])), text)
