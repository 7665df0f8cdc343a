import json
from pathlib import Path

import pytest
import scipy.io


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "arguments", "code"),
    [
        ("3 - z1 - z2", ["--method", "subdivision"], 0),
        ("2 - z1 - z2", [], 1),
        ("(1 - z1)*(1 - z2)/(2 - z1 - z2)", [], 1),
        ("(1 - z1)^3/(2 - z1 - z2)", [], 3),
        ("z^2 - z + 0.5", [], 2),
        ("z^2 - z + 0.5", ["--convention", "shift", "--radius", "1e-3"], 0),
        ("z^2 - sqrt(2)*z + 0.9", ["--convention", "shift", "--gain"], 0),
        ("1, -0.5\n0.25, 0", [], 0),
        ("0, 4, 1\n1, 1, 0", ["--origin", "0,1"], 0),
        ("1, 0, 0, 1, -2.5, 1", ["--sos"], 1),
        ("0.5, 0.25\n0, 0.5", ["--roesser", "1,1"], 0),
        ("0.5", ["--fornasini", "B"], 1),
        ("1, -2", ["--numerator", "B"], 0),
        ("1, nan", [], 2),
    ],
)
def test_exit_codes(run, text, arguments, code):
    assert run("stable", "B", *arguments, "-o", "B.json", B=text)[0] == code
    assert code > 1 or run("verify", "B.json")[0] == run("show", "B.json")[0] == 0


def test_the_pole_and_the_plot(run):
    _, output, _ = run("stable", "--json", "--plot", "roots.svg", stdin=b"1 - 2/z")
    assert json.loads(output)["approximate_pole"] == {"z": [2, 0]}
    assert "<svg" in Path("roots.svg").read_text()


def test_the_convention_is_part_of_the_problem(run):
    run("stable", "B", "--convention", "shift", "-o", "B.json", B="z - 0.5")
    assert run("verify", "B.json", "--expect", "is_stable", "B", "--convention", "shift")[0] == 0
    assert run("verify", "B.json", "--expect", "is_stable", "B", "--convention", "delay")[0] == 1


def test_a_model_in_a_mat_file(run):
    scipy.io.savemat("plant.mat", {"A": [[-2.0, 1], [1, -3]], "B": [[1], [0]], "C": [[1, 0]], "D": 0})
    analog = ["--state-space", "--convention", "continuous"]
    code, output, _ = run("stable", "plant.mat", *analog, "-o", "plant.json")
    assert code == 0 and "eigenvalues" in output
    assert run("verify", "plant.json", "--expect", "is_stable", "plant.mat", *analog)[0] == 0
    code, output, _ = run("stable", "plant.mat", "--state-space", "--json")
    assert code == 1
    assert json.loads(output)["approximate_pole"]["z"] == pytest.approx([-(5 + 5**0.5) / 2, 0])
