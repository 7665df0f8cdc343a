"""Other systems' answers over fields of rational functions, and in weighted orders."""

import shutil
import subprocess
import sys
from itertools import product

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg import InputError, audit
from certalg.algebra import MonomialOrder
from certalg.algebra.syntax.places import Place
from certalg.formats.text.weighted_blocks import before_lex, before_revlex

FIELD = "QQ(a, b)"
IDEAL = ["a^2/3*x^2 + (a + 1)/b*y - 1/2", "x*y - 3/(2*a)"]
MODULE = [["a*x", "y + 1/b"], ["y", "x/(a - b)"], ["x*y", "1"]]
TASKS = [
    ("groebner", [IDEAL]),
    ("groebner", [MODULE]),
    ("syzygies", [MODULE]),
    ("lift", [IDEAL, ["b*x^2*y - 3*b/(2*a)*x"]]),
]
SINGULAR = ["Singular", "-q"]
MACAULAY2 = ["M2", "--silent", "--no-readline", "-q", "--print-width", "0"]
NEXT = "NEXT OUTPUT"


def run(command, script):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=script, capture_output=True, text=True, timeout=120).stdout


def outputs(system, scripts, tmp_path):
    """One run for all scripts, since Macaulay2 is slow to start."""
    if system == "singular":
        return [run(SINGULAR, script) for script in scripts]
    (tmp_path / "script").write_text(f'\nprint "{NEXT}";\n'.join(scripts))
    return run(["M2", "--script", str(tmp_path / "script")], "").split(f"{NEXT}\n")


@pytest.mark.slow
@pytest.mark.parametrize("system", ["singular", "macaulay2"])
def test_the_answers_of_our_scripts(system, tmp_path):
    scripts = [certalg.script(system, task, *inputs, field=FIELD) for task, inputs in TASKS]
    for (task, inputs), printed in zip(TASKS, outputs(system, scripts, tmp_path), strict=True):
        problem = tuple(inputs) if len(inputs) > 1 else inputs[0]
        assert audit(task, problem, printed, system=system)
        other = [str(each).replace("b", "(2*b)") for each in inputs]
        other = tuple(other) if len(other) > 1 else other[0]
        assert not audit(task, other, printed, system=system)


@pytest.mark.slow
@pytest.mark.parametrize("short", [0, 1])
@pytest.mark.parametrize(
    ("task", "command"),
    [("groebner", "std(i)"), ("syzygies", "syz(i)"), ("lift", "lift(i,t)"), ("eliminate", "eliminate(i,x)")],
)
def test_a_script_of_singular(task, command, short):
    script = (
        f"ring r = (0,a,b),(x,y),dp; short = {short}; r;\n"
        f"ideal i = a2bx2 + (a+1)/b*y, 2axy - 1/par(2); ideal t = i[1]*x/a + i[2]; {command};\n"
    )
    printed = run(SINGULAR, script)
    for text, holds in [(script, True), (script.replace("(a+1)", "(a+2)"), False)]:
        if task == "lift":
            text = text.replace("i[1]*x", "(a2bx2 + (a+1)/b*y)*x")
        problem = {"lift": (text, text), "eliminate": (text, "x")}.get(task, text)
        assert audit(task, problem, printed, system="singular").holds is holds


def test_the_field_comes_from_singulars_printed_ring_or_from_the_argument():
    script = "ring r = (0,c(1..2)),(x,y),lp; r; std(ideal(c(1)*x-y, y2-1/c(2)));"
    printed = run(SINGULAR, script)
    assert audit("groebner", ["c1*x - y", "c2*y^2 - 1"], printed, system="singular")
    assert audit("groebner", script, printed, system="singular", field="QQ(c2, c1)")
    assert audit("groebner", "ideal i = a*x - 1;", "_[1]=x-1/(a)\n", system="singular", field="QQ(a)")
    with pytest.raises(InputError, match="another ring"):
        audit("groebner", script, printed, system="singular", field="QQ")


@pytest.mark.slow
@pytest.mark.parametrize(
    "ring",
    ["K = frac(QQ[a,b]); R = K[x,y]", "K = frac(ZZ[a,b]); R = K[x,y]", "A = QQ[a..b]; R = (frac A)[x,y]"],
)
def test_macaulay2s_ways_to_print(ring):
    forms = ["gens gb I", "ideal gens gb I", "flatten entries gens gb I", "toString gens gb I"]
    forms.append("toExternalString gens gb I")
    script = f"{ring};\nI = ideal(a^2/(b^12-a)*x^2 + 1/(2*a)*y, x*y - 3*a/2);\n" + "\n".join(forms) + "\n"
    session = run(MACAULAY2, script)
    generators = ["a^2/(b^12 - a)*x^2 + y/(2*a)", "x*y - 3*a/2"]
    assert "---" in session
    results = [part for part in session.split("\n\n") if " = " in part and " : " not in part]
    assert len(results) == len(forms)
    if "3/2a" in results[0]:
        with pytest.raises(InputError, match="ambiguous"):
            audit("groebner", generators, results.pop(0), system="macaulay2", field=FIELD)
    else:
        assert audit("groebner", script, session, system="macaulay2")
    for result in results:
        assert audit("groebner", generators, result, system="macaulay2", field=FIELD)
        assert not audit(
            "groebner", [generators[0], "x*y - 3/(2*a)"], result, system="macaulay2", field=FIELD
        )


DRAWN = """\
                2
               a  + 1
o3 = ideal(x + -------)
                12
               b   - a
"""


def test_a_drawing_with_tall_brackets_and_indices():
    session = run(MACAULAY2, "K = frac(QQ[c_1]); R = K[x_1];\nideal(1/(c_1^9 - 3)*x_1^2 - c_1)\n")
    drawn = next(part for part in session.split("\n\n") if "ideal|" in part)
    assert audit("groebner", ["x_1^2/(c_1^9 - 3) - c_1"], drawn, system="macaulay2", field="QQ(c_1)")
    assert not audit("groebner", ["x_1^2/(c_1^9 + 3) - c_1"], drawn, system="macaulay2", field="QQ(c_1)")


def test_a_drawing_that_is_cut_off_or_moved_is_refused():
    problem = ["x + (a^2 + 1)/(b^12 - a)"]
    assert audit("groebner", problem, DRAWN, system="macaulay2", field=FIELD)
    lines = DRAWN.splitlines(keepends=True)
    for damaged in (
        lines[:-1],
        lines[:3],
        lines[2:],
        [*lines[:2], lines[2].replace("o3", "o13"), *lines[3:]],
    ):
        with pytest.raises(InputError):
            audit("groebner", problem, "".join(damaged), system="macaulay2", field=FIELD)


@pytest.mark.parametrize("options", [{}, {"domain": "QQ(a,b)"}, {"domain": "QQ[b,a]"}, {"polys": True}])
def test_sympys_domains(options):
    x, y, a, b = sympy.symbols("x y a b")
    generators = [a * x**2 + b * y, x * y - a - 1]
    basis = sympy.groebner(generators, x, y, **options)
    assert audit("groebner", generators, basis)
    assert audit("groebner", generators, str(basis), system="sympy", field=FIELD)
    assert not audit("groebner", [generators[0], x * y - a], basis)


def test_sympys_polys_declare_the_field_in_any_order():
    claimed = "[Poly(x - t/a, x, domain='QQ(t,a)')]"
    assert audit("groebner", ["a*x - t"], claimed, system="sympy")
    assert audit("groebner", "field: QQ(a, t)\na*x - t", claimed[1:-1], system="sympy")
    assert not audit("groebner", ["t*x - a"], claimed, system="sympy")


def test_a_script_for_sympy():
    printed = run([sys.executable], certalg.script("sympy", "groebner", IDEAL, field=FIELD))
    assert audit("groebner", IDEAL, printed, system="sympy")
    assert not audit("groebner", IDEAL[:1], printed, system="sympy")


def test_msolve_has_no_parameters():
    with pytest.raises(InputError, match="msolve has no parameters"):
        certalg.script("msolve", "groebner", IDEAL, field=FIELD)
    with pytest.raises(InputError, match="msolve has no parameters"):
        audit("groebner", IDEAL, "[x]:\n", system="msolve", field=FIELD)
    with pytest.raises(InputError, match="msolve has no parameters"):
        audit("groebner", "field: QQ(a)\na*x", "[x]:\n", system="msolve")


def test_minpoly_is_never_dropped():
    ring = "ring r = (0,a),x,dp;\n"
    script = ring + "minpoly = a^2+1;\nideal i = (a^2+1)*x;"
    printed = "// coefficients: QQ[a]/(a2+1)\n_[1]=x\n"
    for problem, claimed in [
        (script, "_[1]=x\n"),
        (["x"], ring + printed),
        (["x"], "minpoly=a2+1\n_[1]=x\n"),
    ]:
        with pytest.raises(InputError, match="minpoly"):
            audit("groebner", problem, claimed, system="singular")
    with pytest.raises(InputError, match=r"line 2.*minpoly"):
        certalg.groebner(script)


@pytest.mark.parametrize(
    "header",
    ["ring r = (0,a(1..2)),x,dp;", "ring r = (QQ,a1,a2),(x),(c,dp);", "K = frac(QQ[a1,a2])\nR = K[x]"],
)
def test_a_header_gives_the_field(header):
    assert str(certalg.groebner(f"{header}\na1*x - a2").value.ring) == "QQ(a1, a2)[x]"


@given(st.lists(st.integers(1, 3), min_size=1, max_size=3), st.booleans())
def test_weights_are_read_just_where_the_orders_agree(weights, is_lex):
    names = "xyz"[: len(weights)]
    monomials = list(product(range(7), repeat=len(weights)))

    def theirs(exponents):
        ties = exponents if is_lex else [-e for e in reversed(exponents)]
        return [sum(w * e for w, e in zip(weights, exponents, strict=True)), *ties]

    def ours(kind):
        order = kind if isinstance(kind, str) else [("weights", kind)]
        return sorted(monomials, key=MonomialOrder.read(order, names).key)

    try:
        kind = (before_lex if is_lex else before_revlex)(weights, Place("test"), "")
    except InputError:
        assert ours(tuple(weights)) != sorted(monomials, key=theirs)
    else:
        assert ours(kind) == sorted(monomials, key=theirs)


WEIGHTED = "x^3 - z + y, x*y - z^2, y^2*z - x"


@pytest.mark.parametrize(
    ("system", "orders"),
    [
        ("singular", ["wp(1,1,3)", "(a(3,1,2),dp)", "(a(1),dp)", "(lp(1),Wp(2,6))", "(dp(1),a(3,1),dp)"]),
        (
            "macaulay2",
            [
                "Degrees=>{1,1,3}",
                "Weights=>{3,1,2}",
                "MonomialOrder=>Eliminate 1",
                "Degrees=>{5,2,6},MonomialOrder=>{1,2}",
                "MonomialOrder=>{Lex=>1,Weights=>{3,1},GRevLex=>2}",
            ],
        ),
    ],
)
def test_weighted_orders(system, orders, tmp_path):
    if system == "singular":
        scripts = [f"ring r = 0,(x,y,z),{order}; r; std(ideal({WEIGHTED}));" for order in orders]
    else:
        command = f"print toExternalString R; print toString gens gb ideal({WEIGHTED})"
        scripts = [f"R = QQ[x,y,z,{order}]; {command}" for order in orders]
    ours = ["weights(1, 1, 3)", "weights(3, 1, 2)", "weights(1, 0, 0)"]
    ours += ["lex(x), weights(1, 3)", "lex(x), weights(3, 1)"]
    for script, printed, order in zip(scripts, outputs(system, scripts, tmp_path), ours, strict=True):
        assert audit("groebner", script, printed, system=system)
        assert audit("groebner", WEIGHTED.split(","), printed, system=system, order=order)
        with pytest.raises(InputError, match="declares the order"):
            audit("groebner", script, printed, system=system, order="grevlex")


def test_a_header_gives_the_weights():
    for order in ("wp(1,3)", "(c,Wp(1, 3))", "(a(1,3),dp)"):
        with pytest.warns(certalg.ReadingWarning, match=r"order='weights\(1, 3\)'"):
            certalg.groebner(f"ring r = 0,(x,y),{order};\nx^2 - y")
    with pytest.raises(InputError, match="breaks ties"):
        certalg.groebner("ring r = 0,(x,y),wp(3,1);\nx^2 - y")
