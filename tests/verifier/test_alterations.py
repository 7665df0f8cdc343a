"""An altered certificate is refused, or its claim is true by an independent oracle."""

import json
import re
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
from forging import verdict_of
from hypothesis import given, note
from hypothesis import strategies as st
from oracles import is_true

FOLDER = Path(__file__).parents[2] / "proofs" / "samples"
SAMPLES = {
    path.name.removesuffix(".cert.json"): path.read_text("utf-8") for path in sorted(FOLDER.glob("*.json"))
}
CLAIM = ("kind", "ring", "problem", "holds", "answer")
GAUSSIAN = {
    "type": "algebraic",
    "minimal": "_a^2 + 1",
    "centre": ["0", "1"],
    "radius": "1/4",
    "conjugate": "-_a",
}
FIELDS = [{"type": "QQ"}, GAUSSIAN, *({"type": "GF", "modulus": p} for p in ("2", "3", "7", str(2**89 - 1)))]
CHOICES = [
    ("left", "right"),
    ("delay", "shift", "continuous"),
    ("lex", "grlex", "grevlex"),
    ("top", "pot"),
]
JUNK = [
    None,
    True,
    0,
    -1,
    10**17,
    "",
    "0",
    "1",
    "x^-1",
    "_a",
    "_t",
    "(1)/0",
    [],
    [[]],
    {},
    {"columns": 0, "rows": []},
]


def places(value, path):
    yield path, value
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    for key, child in children:
        yield from places(child, (*path, key))


def pick(document, random, wanted, parts=("problem", "answer", "evidence")):
    """The container and the key of a value, or None twice."""
    found = ([path for path, value in places(document[part], (part,)) if wanted(value)] for part in parts)
    paths = random.choice([paths for paths in found if paths] or [None])
    if paths is None:
        return None, None
    *path, key = random.choice(paths)
    return reduce(getitem, path, document), key


def nearby(value, names, random):
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + random.choice((-1, 1))
    for choices in (*CHOICES, names if random.random() < 0.3 else ()):
        if value in choices:
            return random.choice(choices)
    name = random.choice(names or ["1"])
    body, mark, denominator = value.partition(")/")
    term = random.choice(("1", name, f"{name}^2", f"{name}^-1", f"2*{name}"))
    return random.choice(
        (
            "0",
            term,
            f"{body} {random.choice('+-')} {term}{mark}{denominator}",
            f"{body}*{name}{mark}{denominator}",
            value[1:] if value.startswith("-") else f"-{value}",
            re.sub(r" [+-] [^ )]+", "", value, count=1),
            re.sub("[0-9]+", lambda digits: str(int(digits[0]) + random.choice((-1, 1))), value, count=1),
        )
    )


def is_leaf(value):
    return isinstance(value, str | int)


def change_value(document, random, parts=("problem", "answer", "evidence")):
    container, key = pick(document, random, is_leaf, parts)
    if container:
        container[key] = nearby(container[key], document["ring"]["variables"], random)


def change_problem(document, random):
    change_value(document, random, ["problem"])


def change_everywhere(document, random):
    """The same change wherever the value stands, which keeps more checks satisfied."""
    container, key = pick(document, random, lambda value: isinstance(value, str), ("problem", "answer"))
    if container:
        old, new = container[key], nearby(container[key], document["ring"]["variables"], random)
        for part in ("problem", "answer", "evidence"):
            document[part] = json.loads(json.dumps(document[part]).replace(json.dumps(old), json.dumps(new)))


def change_ring(document, random):
    ring = document["ring"]
    match random.randrange(6):
        case 0 | 1:
            ring["field"] = dict(random.choice(FIELDS))
        case 2:
            ring["laurent"] = not ring["laurent"]
        case 3:
            names = ring["variables"]
            ring["variables"] = random.choice((names[::-1], names[1:], [*names, "v"], ["v", *names]))
        case 4:
            size = range(len(ring["variables"]))
            ring["sampling"] = [[str(random.randint(-2, 3)) for _ in size] for _ in size]
        case 5:
            container, key = pick(document, random, lambda value: isinstance(value, str), ["ring"])
            container[key] = nearby(container[key], ["_a"], random)


def change_verdict(document, random):
    """Alone, or with the answer and the evidence of a sample of the same kind."""
    document["holds"] = not document["holds"]
    if random.random() < 0.7:
        kin = [text for name, text in SAMPLES.items() if name.startswith(f"{document['kind']}-")]
        other = json.loads(random.choice(kin or list(SAMPLES.values())))
        document.update({part: other[part] for part in ("holds", "answer", "evidence")})


def change_kind(document, random):
    others = map(json.loads, SAMPLES.values())
    kinds = {other["kind"] for other in others if set(other["problem"]) == set(document["problem"])}
    document["kind"] = random.choice(sorted(kinds | {document["kind"]}))


def drop(document, random):
    container, _ = pick(document, random, lambda value: True)
    if container is not document:
        del container[
            random.choice(list(container) if isinstance(container, dict) else range(len(container)))
        ]


def swap_or_repeat(document, random):
    container, key = pick(document, random, lambda value: isinstance(value, list) and value)
    if container:
        items = container[key]
        i, j = random.randrange(len(items)), random.randrange(len(items))
        items[i], items[j] = items[j], items[i]
        if i == j:
            items.append(json.loads(json.dumps(items[i])))


def reshape(document, random):
    """Transpose matrices, or take a row or a column from them: one matrix, or all."""
    matrices = [value for _, value in places(document, ()) if isinstance(value, dict) and is_matrix(value)]
    how = random.randrange(4)
    for matrix in matrices if random.random() < 0.5 else random.sample(matrices, min(1, len(matrices))):
        rows, columns = matrix["rows"], matrix["columns"]
        matrix["rows"], matrix["columns"] = (
            ([[row[j] for row in rows] for j in range(columns)], len(rows)),
            (rows[:-1], columns),
            ([row[:-1] for row in rows], columns - 1),
            ([], 0),
        )[how]


def is_matrix(value):
    rows, columns = value.get("rows"), value.get("columns")
    return (
        isinstance(rows, list)
        and isinstance(columns, int)
        and 0 <= columns < 99
        and all(isinstance(row, list) and len(row) == columns for row in rows)
    )


def put_junk(document, random):
    container, key = pick(document, random, lambda value: True)
    if container is not document:
        container[key] = json.loads(json.dumps(random.choice(JUNK)))


ALTERATIONS = [
    change_value,
    change_problem,
    change_everywhere,
    change_ring,
    change_verdict,
    change_kind,
    drop,
    swap_or_repeat,
    reshape,
    put_junk,
]


def altered(name, random):
    document = json.loads(SAMPLES[name])
    for alter in random.choices(ALTERATIONS, k=random.choice((1, 1, 2))):
        alter(document, random)
    return document


def what_is_proved(document):
    """The weak no of `free_syzygies` says only that the matrix has no left inverse."""
    if document["kind"] == "free_syzygies" and not verdict_of(document).conclusive:
        return {**document, "kind": "left_inverse"}
    return document


def outcome(name, document):
    """How the alteration is accounted for."""
    if not (verdict := verdict_of(document)):
        assert verdict.status in ("invalid", "malformed", "limit")
        return verdict.status
    sample = json.loads(SAMPLES[name])
    if all(document[part] == sample[part] for part in CLAIM):
        return "same claim"
    assert is_true(what_is_proved(document)), verdict
    return "true"


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
@given(random=st.randoms(use_true_random=True))
def test_an_alteration_is_refused_or_true(name, random):
    random.seed(f"{name} {random.random()}")
    note(json.dumps(document := altered(name, random)))
    outcome(name, document)


@pytest.mark.slow
@pytest.mark.parametrize("name", SAMPLES)
def test_the_oracle_agrees_with_the_sample(name):
    assert is_true(what_is_proved(json.loads(SAMPLES[name])))


@pytest.mark.parametrize("name", [name for name in SAMPLES if "-yes" in name])
def test_the_oracle_denies_the_opposite(name):
    sample = json.loads(SAMPLES[name])
    assert not is_true({**sample, "holds": False, "answer": {"row": 0, **sample["answer"]}})
