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
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import atheris

with atheris.instrument_imports(include=["certalg"]):
    import certalg
    from certalg.errors import CertalgError
    from certalg.formats import Text, read_fractions
    from certalg.formats.systems import system_named
    from certalg.formats.systems.dialect import Setting
    from certalg.verifier import verify_bytes

SAMPLES = Path(__file__).parents[1] / "proofs" / "samples"
MEMORY_MB = 2048
SECONDS_PER_INPUT = 10

# The first byte of an input chooses among these.
TEXTS = {
    "matrix": [
        "[[x^2 - 1/2, 3*x*y], [y^-1, (x + 1)^3]]",
        "sqrt(2)*x + I*y, (1 + sqrt(3))/(4*sqrt(2))",
        "root(t^3-t-1, 1.3)*z^-1 + 2^(1/3)",
        "root(t^2+t+1, -0.5+0.87*I) + cos(pi/5)*x",
        "sqrt(2 + sqrt(2)) + exp(2*pi*I/3)",
        "variables: x, y\nfield: GF(7)\nx y; 1.5e-3 x**2",
        "field: QQ(sqrt(2), I)\n{{x, 1}, {0, sqrt(-2)}}",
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
}


def read_text(data: bytes) -> None:
    if not data:
        return
    reader, text = list(TEXTS)[data[0] % len(TEXTS)], data[1:].decode("utf-8", "replace")
    with suppress(CertalgError):
        if reader == "matrix":
            certalg.matrix(text)
        elif reader == "fractions":
            read_fractions({"input": text})
        else:
            dialect, source = system_named(reader), Text("input", text)
            setting = Setting.merged([dialect.setting(source) or Setting("input", ("x", "y"))], {})
            setting.order_options({}, dialect.rows(source, setting, None).ring.variables)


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
        f"-max_len={256 if is_text else 4096}",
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
