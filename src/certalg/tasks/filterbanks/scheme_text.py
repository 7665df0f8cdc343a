"""Lifting steps as text, in the form that a `LiftingScheme` prints."""

import re

from certalg.errors import InputError
from certalg.formats import Text

_STEP = re.compile(r"x([0-9]{1,9})\s*([+-])=(?:(.*)\*)?\s*x([0-9]{1,9})")
_SCALING = re.compile(r"x([0-9]{1,9})\s*\*=(.*)")
# A sign after an operand adds, except in a number such as 1e-3.
_TOKEN = re.compile(r"(?<=[\w.)}])(?<![0-9.][eE])\s*[+-]|[()]")
_ANSWER = "# answer: "
_SECTION = re.compile(r"# [a-z ]+: ")


def read_scheme(text: Text, channels: int) -> tuple[list[tuple[int, int, str]], list[str]]:
    """Lines `x0 += (f) * x1`, then `x0 *= u` for each channel, which also shows that the text is whole."""
    steps, scaling = [], dict[int, str]()
    # `certalg bank lifting` prints the scheme as a comment.
    is_commented = False
    for number, whole in enumerate(str(text.content).splitlines(), 1):
        if _SECTION.match(whole):
            is_commented = whole.startswith(_ANSWER)
        line = (whole.removeprefix(_ANSWER).removeprefix("# ") if is_commented else whole).strip()
        if not line or line.startswith("#"):
            continue
        step, scaled = _STEP.fullmatch(line), _SCALING.fullmatch(line)
        if step and not scaling and max(int(step[1]), int(step[4])) < channels:
            if not _is_product(step[3] or ""):
                raise InputError(f"{text.name}, line {number}: a sum needs brackets, as in (z + 1) * x1")
            steps.append((int(step[4]), int(step[1]), f"{step[2]}({step[3] or 1})"))
        elif scaled and int(scaled[1]) < channels and int(scaled[1]) not in scaling:
            scaling[int(scaled[1])] = scaled[2]
        else:
            raise InputError(
                f"{text.name}, line {number}: expected steps such as x0 += (z + 1) * x1, and then one line "
                f"such as x0 *= 2 for each channel from x0 to x{channels - 1}"
            )
    if missing := [k for k in range(channels) if k not in scaling]:
        raise InputError(f"{text.name} may be cut off: it has no line x{missing[0]} *= ...")
    return steps, [scaling[k] for k in range(channels)]


def _is_product(factor: str) -> bool:
    """Whether a * after it multiplies all of it, as it does not in 1 + z * x1."""
    depth = 0
    for token in _TOKEN.finditer(factor):
        depth += (token[0] == "(") - (token[0] == ")")
        if depth < 0 or (token[0] != ")" and not depth):
            return False
    return True
