"""The flags by which the command line states a task's problem. Each task lists its own in its record."""

from certalg.certificates.task import Option
from certalg.errors import InputError


def _box(texts: list[str]) -> dict[str, tuple[str, ...]]:
    box = {}
    for text in texts:
        name, _, interval = (part.strip() for part in text.partition("="))
        if not name or interval.count(":") != 1:
            raise InputError(f"--parameter: expected NAME=LOW:HIGH, such as k=-1:2.5, not {text!r}")
        if name in box:
            raise InputError(f"--parameter: {name} has two intervals")
        box[name] = tuple(interval.split(":"))
    return box


def _one_gain(names: list[str]) -> str:
    if len(names) > 1:
        raise InputError("--parameter names the one gain, and is given twice")
    return names[0]


ORDER = Option(
    "order",
    "--order",
    help="lex, grlex, grevlex (default), 'weights(1, 3)', or blocks: 'grevlex(t), lex(x, y)'",
)
MODULE_ORDER = Option(
    "module_order", "--module-order", help="term (default) or position first", choices=("top", "pot")
)
RADICAL = Option("radical", "--radical", "nothing", help="the lift is one into the radical")
MAX_DEGREE = Option("max_degree", "--max-degree", "integer", "D")
ELIMINATED = Option("eliminated", "--eliminate", metavar="NAMES")
VARIABLE = Option("variable", "--variable")
SIDE = Option("side", "--side")
TOLERANCE = Option("tolerance", "--tolerance")
WIDTH = Option("width", "--width")
WHERE = Option("where", "--where", "texts", "CONDITION", "such as 'x^2 + y^2 <= 1'; may repeat")
STRICT = Option("strict", "--strict", "nothing")

CONVENTION = Option("convention", "--convention")
NUMERATOR = Option("numerator", "--numerator", "file", "FILE")
BAND = Option("band", "--band")
RATE = Option("rate", "--rate")
LEVEL = Option("level", "--level")
BOX = Option(
    "parameters",
    "--parameter",
    "texts",
    "NAME=LOW:HIGH",
    "a parameter and its closed interval; may repeat",
    convert=_box,
)
GAIN = Option("parameter", "--parameter", "texts", convert=_one_gain, default="k")
STEP = Option("step", "--step", help="each coefficient moves by up to this")
SECTIONS = Option("sections", "--sos", "nothing", help="the input is second-order sections")
LEADING = Option("leading", "--leading", "nothing", help="with --step: the leading coefficient moves too")
ZEROS = Option("zeros", "--zeros", "nothing", help="with --step: coefficients that are 0 move too")

UP_TO_SCALE = Option("up_to_scale", "--up-to-scale", "nothing")
SUPPORT = Option("support", "--support", "integers", "SHAPE")
UP = Option("up", "--up", metavar="M")
DOWN = Option("down", "--sampling", metavar="M")
SYNTHESIS = Option("synthesis", "--synthesis", "files", "FILE")

ALL_OPTIONS = tuple(value for value in list(globals().values()) if isinstance(value, Option))
