"""Fuzz the readers or the verifier with atheris: python tools/fuzz.py text|certificate SECONDS

The readers may raise only CertalgError, and the verifier nothing. Any other exception, a crash, an input
that takes too long and one that takes too much memory end the run, and leave that input in a temporary
folder. Further arguments go to libFuzzer; a file among them is replayed in place of a search.
"""

import argparse
import json
import random
import resource
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import atheris

with atheris.instrument_imports(include=["certalg"]):
    import certalg
    from certalg.errors import CertalgError
    from certalg.formats import Text, read_fractions
    from certalg.formats.arrays import read_arrays
    from certalg.formats.scripts import system_named
    from certalg.formats.scripts.dialect import Setting
    from certalg.tasks.filterbanks.scheme_text import read_scheme
    from certalg.tasks.index import all_tasks
    from certalg.tasks.options import BOX
    from certalg.tasks.responses.band_inputs import read_band, read_mask
    from certalg.tasks.responses.zero_phase_inputs import read_transform
    from certalg.tasks.solving.claimed_points import read_points
    from certalg.tasks.stability.claimed_ranges import read_ranges
    from certalg.tasks.unimodular.claimed_steps import read_steps
    from certalg.verifier import verify_bytes

SAMPLES = Path(__file__).parents[1] / "proofs" / "samples"
MEMORY_MB = 2048
SECONDS_PER_INPUT = 10
TOLERANCE = Fraction(1, 10**6)

# The first inputs of each reader. The first byte of an input chooses the reader.
TEXTS = {
    "matrix": [
        "[[x^2 - 1/2, 3*x*y], [y^-1, (x + 1)^3]]",
        "sqrt(2)*x + I*y, (1 + sqrt(3))/(4*sqrt(2))",
        "root(t^3-t-1, 1.3)*z^-1 + 2^(1/3)",
        "root(t^2+t+1, -0.5+0.87*I) + cos(pi/5)*x",
        "sqrt(2 + sqrt(2)) + exp(2*pi*I/3)",
        "variables: x, y\nfield: GF(7)\nx y; 1.5e-3 x**2",
        "field: QQ(sqrt(2), I)\n{{x, 1}, {0, sqrt(-2)}}",
        "x[1] + x_{2} = 1, Eq(x[1]^2, 2), y == 3",
        "field: QQ(a, b)\n(a*x^2 + x)/(a - b), y/a^2",
        "ring r = (0,a),(x,y),wp(1,3);\nideal i = x^2-a*y, y/a;",
        "R = frac(QQ[a])[x, y]\nmatrix{{x/a, y}}",
    ],
    "fractions": ["[[1/(3 - x - y), x/(2 - y)]]", "(1 + sqrt(2)*z^-1)/(1 - I*z/2)^2 + 1/(1/x + y)^-2"],
    "singular": [
        "ring r = 0,(x,y),dp;\n_[1]=y2-1\n_[2]=3/2x2y-y\n",
        "ring r = 7,(x,y,z),(c,lp(1),dp(2));\nmodule m = [x,y],x*gen(2)+gen(1);\n",
        "// coefficients: QQ\n// block 1 : ordering dp\n//  : names x y\n_[1,1]=x\n_[1,2]=y\n",
        "// certalg begin\nmatrix m[2][2] = x,y,1,0;\n// certalg end\n",
    ],
    "macaulay2": [
        "QQ[x,y, MonomialOrder => {Lex => 1, 1, Position => Down}]\nmatrix {{x*y-1, y^2}, {1, 0}}\n",
        "ZZ/7[a..c]\no3 = {1} | a2-b 3c |\n     {2} | 0 ab |\n",
        "QQ[x_1..x_3]\nideal(x_1^2, (1/2)*x_2)\n",
        "map(R^1,R^2,{{x, y}})\n",
    ],
    "sympy": [
        "GroebnerBasis([x - y, Poly(y**2 - sqrt(2), x, y)], x, y, domain='EX', order='lex')",
        "GroebnerBasis([x + 1], x, modulus=7)",
        "Matrix([[x, Rational(1, 2)], [I, y**2]])",
    ],
    "msolve": [
        "x,y\n65521\nx*y-1,\ny^2-1\n",
        "#field characteristic: 0\n#variable order: x, y\n#eliminating first 1\n[x-y,\ny^2]:\n",
    ],
    "array": [
        "1.0e+03 *\nColumns 1 through 2\n1.5 -2\n3 4\nColumn 3\n5\n6\n",
        "# name: h\n# type: complex matrix\n# rows: 1\n# columns: 2\n (1,2) (3,-4)\n",
        "array([[1.+2.j, -0.5-1.j],\n [0., 1e-3j]], dtype=complex128)",
        'sep=;\r\n"0.25";(0.5);1/2/2024\r\n1-;#N/A;2-Jan\r\n',
    ],
    "sections": ["1,2,1,1,-0.5,0.25\n1,0.5,1,1,-1.25,0.75\n"],
    "states": ["[-1.5 2; 0.25 -3]"],
    "filter": ["(1 + 1/z)/(2 - 1/z)", "1 - 0.5/z1 - 0.25/z2", "1, -0.5, 0.25", "z^2 - z + 0.5"],
    "response": ["(1 + 1/z)/(2 - 1/z)", "1, 2\n3, 4"],
    "plant": ["1/(s + 1)^3", "s^2 + k*s + 1 - k"],
    "conditions": [
        "x^2 + y^2 <= 1, 0 < x < inf and y != 2 # a disc",
        'variables: y, x\n"x in [0, 1)"\n(x \\geq y) & (x*y = 1/2)',
    ],
    "inequality": ["x^2 + y^2 >= 2*x*y", "x^4 - sqrt(2)*x + 1"],
    "field": ["QQ(a, b)", "GF(7)", "QQ(sqrt(2), I)", "QQ(root(t^3-2, 1.26))"],
    "variables": ["x, y", "z(1..3), x[1]"],
    "order": ["weights(1, 3, 2)", "grevlex(t), lex(x, y)", "lex"],
    "sampling": ["1,1;1,-1", "2,3", "quincunx"],
    "band": ["0:1/2,-1:0.25"],
    "mask": ["from,to,min_db,max_db\n0,0.1,-1,0\n0.9,1,,-30\n", '0:0.5;0.9;"1 dB"\n# stop\n0.6:1;-;0.1;\n'],
    "box": ["a=-0.4:0.4 b=0:1/3"],
    "transform": ["(cos(w1) + cos(2*w2 - w3))/2", "0 1 0\n1 0 1\n0 1 0"],
    "intervals": ["-inf, -1\n0.5, sqrt(2)\n", "sep=;\n-2;0;\n(1, 8)\n"],
    "points": ["1, 0.5\n-1+2*I, sqrt(2)\n", "y,x\n1,2.5\n", "[(1, I), (2, 3)]"],
    "elementary steps": ["E(0, 1, x^2 - 1)\nE(1, 0, y)\ndiag(1, -2)\n"],
    "lifting steps": ["x0 += (z + 1) * x1\nx1 -= 1/2 * x0\nx0 *= 2\nx1 *= 1/z\n"],
}


def read_output(system: str, source: Text) -> None:
    dialect = system_named(system)
    source = Text(source.name, _typed(source))
    setting = Setting.merged([dialect.setting(source) or Setting("input", ("x", "y"))], {})
    setting.order_options({}, dialect.rows(source, setting, None).ring.variables)


def _typed(source: Text) -> str:
    """As an argument of a command or a function, which is never bytes."""
    return source.content if isinstance(source.content, str) else source.content.decode("utf-8", "replace")


# `certalg.problem` reads the inputs of a task, and does not solve it.
READERS: dict[str, Callable[[Text], Any]] = {
    "matrix": certalg.matrix,
    "fractions": lambda source: read_fractions({"input": source}),
    **{system: partial(read_output, system) for system in ("singular", "macaulay2", "sympy", "msolve")},
    "array": lambda source: read_arrays({"input": source}),
    "sections": certalg.TransferFunction.from_sos,
    "states": lambda source: certalg.TransferFunction.from_state_space(source, analog=True),
    "filter": partial(certalg.problem, "is_stable"),
    "response": partial(certalg.problem, "response_range"),
    "plant": lambda source: certalg.problem("stable_range", source, "k", convention="continuous"),
    "conditions": partial(certalg.problem, "is_feasible"),
    "inequality": partial(certalg.problem, "is_nonnegative"),
    "field": lambda source: certalg.matrix("x + 1", field=_typed(source)),
    "variables": lambda source: certalg.matrix("1", variables=_typed(source)),
    "order": lambda source: certalg.problem("groebner", ["t*x - y"], order=_typed(source)),
    "sampling": lambda source: certalg.FilterBank([[[1, 2], [3, 4]]], _typed(source)),
    "band": lambda source: read_band(_typed(source), 2, None),
    "mask": lambda source: read_mask(source, 1, None),
    "box": lambda source: certalg.problem(
        "stable_on_box", "1 - a/z - b/z^2", BOX.convert(_typed(source).split())
    ),
    "transform": read_transform,
    "intervals": lambda source: read_ranges(source, TOLERANCE),
    "points": lambda source: read_points(source, ("x", "y"), TOLERANCE),
    "elementary steps": lambda source: read_steps(source, 2, lambda text, _: certalg.matrix(text)),
    "lifting steps": lambda source: read_scheme(Text(source.name, _typed(source)), 2),
}


def read_text(data: bytes) -> None:
    if data:
        with suppress(CertalgError), warnings.catch_warnings(action="ignore"):
            READERS[list(TEXTS)[data[0] % len(TEXTS)]](Text("input", data[1:]))


def slots(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container in a JSON value, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


def mutate_json(data: bytes, max_size: int, seed: int) -> bytes:
    """Mostly change one value, since few changes of bytes leave JSON that the checkers get to see."""
    chance, found = random.Random(seed), []
    with suppress(ValueError, RecursionError):
        found = list(slots(document := json.loads(data)))
    if not found or chance.random() < 0.1:
        return bytes(atheris.Mutate(data, max_size))
    container, key = chance.choice(found)
    value = container[key]
    if chance.random() < 0.15:
        del container[key]
    elif isinstance(value, str) and chance.random() < 0.7:
        encoded = value.encode("utf-8", "replace")
        container[key] = atheris.Mutate(encoded, len(encoded) + 12).decode("utf-8", "replace")
    elif isinstance(value, int):
        container[key] = not value if isinstance(value, bool) else chance.choice((0, value + 1, 2 * value))
    else:
        alike = [other[k] for other, k in found if type(other[k]) is type(value)]
        container[key] = json.loads(json.dumps(chance.choice(alike)))
    return json.dumps(document).encode()[:max_size]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=("text", "certificate"))
    parser.add_argument("seconds", type=int)
    arguments, more = parser.parse_known_args()
    is_text = arguments.target == "text"
    if is_text:
        with atheris.instrument_imports(include=["certalg"]):
            all_tasks()  # they load on first use, which would be too late to measure their coverage
        seeds = [bytes([k]) + text.encode() for k, texts in enumerate(TEXTS.values()) for text in texts]
    else:
        seeds = [
            json.dumps(json.loads(path.read_bytes())).encode() for path in sorted(SAMPLES.glob("*.json"))
        ]
    folder = Path(tempfile.mkdtemp(prefix="certalg-fuzz-"))
    (corpus := folder / "corpus").mkdir()
    for index, seed in enumerate(seeds):
        (corpus / str(index)).write_bytes(seed)
    # libFuzzer looks at the memory once a second. The address space stops what grows faster.
    cap, hard = 2 * MEMORY_MB << 20, resource.getrlimit(resource.RLIMIT_AS)[1]
    resource.setrlimit(resource.RLIMIT_AS, (cap if hard == resource.RLIM_INFINITY else min(cap, hard), hard))
    options = [
        f"-max_total_time={arguments.seconds}",
        f"-timeout={SECONDS_PER_INPUT}",
        f"-rss_limit_mb={MEMORY_MB}",
        f"-max_len={256 if is_text else max(map(len, seeds)) + 256}",
        f"-artifact_prefix={folder}/",
        "-print_final_stats=1",
        *more,
        *([] if any(Path(item).is_file() for item in more) else [str(corpus)]),
    ]
    if is_text:
        atheris.Setup([sys.argv[0], *options], read_text)
    else:
        atheris.Setup([sys.argv[0], *options], verify_bytes, custom_mutator=mutate_json)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
