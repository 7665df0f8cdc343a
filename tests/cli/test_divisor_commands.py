import json

import pytest

FILES = {
    "A": "w + z^2, w + z^2 + z\nz^2 - z, z^2 - 1",
    "B": "w, z",
    "v": "z\nw",
    "T": "1/(3 - z - w), z/(1 - w)",
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("factor A --determinant w --determinant z-1", 0),
        ("factor A --determinant w", 1),
        ("divisor A --common B", 0),
        ("divisor B --left", 0),
        ("divisor A --primitive z", 0),
        ("prime v", 0),
        ("prime v --zero", 1),
        ("form A", 0),
        ("form A --smith --variable z", 0),
        ("form A --bezout B", 0),
        ("fraction T --left", 0),
        ("fraction T --stable", 1),
    ],
)
def test_commands(run, arguments, code):
    assert run(*arguments.split(), **FILES)[0] == run(*arguments.split(), "--latex")[0] == code
    assert json.loads(run(*arguments.split(), "--json", "-o", "c.json")[1])["holds"] == (code == 0)
    assert run("verify", "c.json")[0] == run("show", "c.json")[0] == 0
