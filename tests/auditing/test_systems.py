import shutil
import subprocess
import sys

import pytest
import sympy

import certalg
from certalg import InputError, audit

IDEAL = ["x^2*y - 3/2*z", "x*y^2 - x", "z^2 - y"]
MODULE = [["x*y", "y + 1"], ["x^2", "y^2"], ["y", "x - 1/2"]]
PROGRAMS = {
    "singular": ["Singular", "-q"],
    "macaulay2": ["M2", "--script"],
    "sympy": [sys.executable],
    "msolve": ["msolve", "-g", "2", "-f"],
}


def output(system, script, tmp_path):
    if not shutil.which(PROGRAMS[system][0]):
        pytest.skip(f"{PROGRAMS[system][0]} is not installed")
    (tmp_path / "script").write_text(script)
    command = [*PROGRAMS[system], tmp_path / "script"]
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120, check=True
    ).stdout


@pytest.mark.parametrize("system", ["singular", "macaulay2"])
@pytest.mark.parametrize(
    ("task", "inputs", "options"),
    [
        ("groebner", [IDEAL], {"order": "lex"}),
        ("groebner", [IDEAL], {"order": "grlex"}),
        ("groebner", [IDEAL], {"order": "lex(x), grevlex(y, z)", "field": "GF(101)"}),
        ("groebner", [MODULE], {}),
        ("groebner", [MODULE], {"module_order": "pot"}),
        ("syzygies", [MODULE], {}),
        ("syzygies", [["x1"]], {}),
        ("lift", [IDEAL, ["x^2*y^3 - x^2*y", "0"]], {}),
        ("left_inverse", [[["z1", "1"], ["1 - z1", "0"], ["z2", "z2 + 1"], ["0", "1"]]], {}),
    ],
)
def test_real_answers_pass(system, task, inputs, options, tmp_path):
    printed = output(system, certalg.script(system, task, *inputs, **options), tmp_path)
    problem = tuple(inputs) if len(inputs) > 1 else inputs[0]
    assert audit(task, problem, printed, system=system)
    for length in range(printed.index("begin") + 5, printed.rindex("end"), 7):
        with pytest.raises(InputError, match="cut off"):
            audit(task, problem, printed[:length], system=system)


@pytest.mark.parametrize(("system", "field"), [("sympy", "QQ"), ("sympy", "GF(7)"), ("msolve", "GF(65521)")])
def test_real_bases_of_ideals(system, field, tmp_path):
    script = certalg.script(system, "groebner", IDEAL, field=field)
    printed = output(system, script, tmp_path)
    assert audit("groebner", script if system == "msolve" else IDEAL, printed, system=system, field=field)
    assert not audit("groebner", IDEAL[:2], printed, system=system, field=field, variables="x y z")
    with pytest.raises(InputError, match="cut off"):
        audit("groebner", IDEAL, printed.strip()[:-4], system=system)


SINGULAR_MODULE = "module m = [xy,y+1],[x2,y2],[y,x-1/2];"
M2_MODULE = "m = matrix{{x*y,x^2,y},{y+1,y^2,x-1/2}};"


@pytest.mark.parametrize(
    ("system", "task", "problem", "command"),
    [
        ("singular", "groebner", "ring r = 0,(x,y,z),dp; ideal i = x2y-3/2z, xy2-x;", "std(i);"),
        (
            "singular",
            "groebner",
            "ring r = 7,(x(1..3)),(dp(1),lp(2)); ideal i = x(1)^2-x(2), x(1)*x(3)-1;",
            "r; std(i);",
        ),
        ("singular", "groebner", "ring r = 0,(x,y),lp; ideal i = xy-1, y2-1;", "print(std(i));"),
        ("singular", "groebner", f"ring r = 0,(x,y),dp; {SINGULAR_MODULE}", "std(m);"),
        ("singular", "groebner", f"ring r = 0,(x,y),(C,lp); {SINGULAR_MODULE}", "matrix G = std(m); G;"),
        ("singular", "syzygies", "ring r = 0,(x,y),dp; matrix m[2][3] = x,y,0,1,x,y2;", "syz(m);"),
        ("macaulay2", "groebner", "R = QQ[x..z]; i = ideal(x^2*y-3/2*z, x*y^2-x);", "print gens gb i"),
        (
            "macaulay2",
            "groebner",
            "R = ZZ/7[x_1..x_3, MonomialOrder => {1,2}]; i = ideal(x_1^2-x_2, x_1*x_3-1);",
            "print gens gb i",
        ),
        ("macaulay2", "groebner", f"R = QQ[x,y]; {M2_MODULE}", "printWidth = 0; print gens gb m"),
        ("macaulay2", "syzygies", f"R = QQ[x,y]; {M2_MODULE}", "print toExternalString syz m"),
    ],
)
def test_their_own_problems_and_default_output(system, task, problem, command, tmp_path):
    printed = output(system, f"{problem}\n{command}\n{'quit;' * (system == 'singular')}", tmp_path)
    assert audit(task, problem, printed, system=system), printed


def test_recorded_forms():
    assert audit("groebner", ["x^2*y - 1"], "_[1]=2x2y-2", system="singular", order="dp")
    assert audit("syzygies", ["x", "y"], "S[1]=x*gen(2)-y*gen(1)\n", system="singular")
    assert audit("change_matrix", (["x", "y"], ["x*y + x"]), "G[1,1]=1\nG[2,1]=x\n", system="singular")
    assert "outside" in audit("groebner", ["x^2"], "_[1]=x\n", system="singular").reason
    header = "#field characteristic: 7\n#variable order: x, y\n#length of basis: 2 elements\n"
    assert audit(
        "groebner", "x,y\n7\nx*y - 1,\ny^2 - 1\n", f"{header}[1*x^1+6*y^1,\n1*y^2+6]:\n", system="msolve"
    )
    x, y = sympy.symbols("x y")
    assert audit("groebner", ["x*y - 1", "y^2 - 1"], sympy.groebner([x * y - 1, y**2 - 1], y, x, order="lex"))


@pytest.mark.parametrize(
    ("system", "text", "message"),
    [
        ("singular", "ring r = 0,(x,y),ds;\n_[1]=x\n", "ds is a local order"),
        ("singular", "ring r = 0,(x,y),wp(1,2);\n_[1]=x\n", "wp is an order that is not supported"),
        ("singular", "_[2]=x\n_[3]=y\n", "cut off"),
        ("singular", "_[1,1]=x\n_[1,2]=y\n_[2,1]=1\n", "cut off"),
        ("singular", "_[1]=x\n_[2]=y2", "may be cut off"),
        ("singular", "_[1]=x\n_[2]=y+", "the entry ends"),
        ("singular", "   ? `i` is undefined\n", "reported an error"),
        ("singular", "ring r = 0,(x,y),lp;\n_[1]=x\n", "declares the order"),
        ("macaulay2", "QQ[x,y,MonomialOrder=>RevLex,Global=>false]\n| x y |", "local order"),
        ("macaulay2", "o1 = | x y", "cut off"),
        ("macaulay2", "matrix {{x, y}", "cut off"),
        ("macaulay2", "             2\no1 = ideal (x , y)", "line of their own"),
        ("macaulay2", "hello", "not Macaulay2's output"),
        ("sympy", "GroebnerBasis([x], x, y, domain='QQ', order='ilex')", "local order"),
        ("msolve", "#Leading ideal data\n[x, y]:", "leading terms only"),
        ("magma", "[x, y]", "unknown format 'magma'"),
    ],
)
def test_refusals(system, text, message):
    with pytest.raises(InputError, match=message):
        audit("groebner", ["x", "y"], text, system=system, order="grevlex")
