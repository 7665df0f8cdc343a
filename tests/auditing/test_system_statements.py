"""Each statement of another system is read as that system reads it, or is refused by its line."""

import shutil
import subprocess
import time

import pytest
import sympy

import certalg
from certalg import InputError, LimitExceeded, audit
from certalg.formats import Text
from certalg.formats.scripts import system_named
from certalg.formats.scripts.dialect import Request, Setting

RINGS = {"singular": "ring r=0,(x,y,z),dp;\n", "macaulay2": "R=QQ[x,y,z];\n"}
ANSWERS = {"singular": "_[1]=x\n", "macaulay2": "| x |\n", "msolve": "[x]:\n", "sympy": "[x]"}


def generators(system, script, task="syzygies"):
    return system_named(system).problem(Text("script", script), Request(task, 0, Setting("script"))).rows


def run(command, text):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=120).stdout


SINGULAR_READINGS = [
    (
        "ideal i=2x^2, 3/2x2y, x2^3, -x^2, xy^2, x**2, x^2^3;",
        "4*x^2, 3/2*x^2*y, x^6, -x^2, x^2*y^2, x^2, x^6",
    ),
    ("ideal i=1/2*x, x/2, 1 / 2*x, x/2/3, x /2 /3, x2/3, x/2y;", "x/2, x/2, 0, 3/2*x, x/6, x^2/3, 0"),
    ("ideal i=(x2+y)/x, 2*-3^2, 2/3^2, 10000000000 / 4;", "x, -18, 4/9, 2500000000"),
    ("poly xy=z; int x2=3; ideal i=xy, 2xy, x2, xyz, y*xy;", "z, 2*x*y, 3, x*y*z, y*z"),
    ("poly x=y+x; ideal i=x, x2;", "y, x^2"),
    ("ideal i=x; ideal i=i,y;", "0, y"),
    ("ideal i=x; i[3]=y; i=i,i[1..2];", "x, 0, y, x, 0"),
    ("ideal i=x; i=i+y+z;", "x, y, z"),
    ("ideal i=x; i=i+ideal(y+z);", "x, y + z"),
    ("matrix A[2][2]=x,y,z; ideal i=A; kill A;", "x, y, z, 0"),
    ("matrix A[1][2]=x,y,z; ideal i=A*transpose(A); kill A;", "x^2 + y^2"),
    ('ideal i=x, // y;\n /* z; */ y; string s="i=z;";', "x, y"),
    ("ideal j=x,y2; ring s=0,(y,x,z),lp; ideal i=imap(r,j),fetch(r,j); syz(i);", "x, y^2, y, x^2"),
]


@pytest.mark.parametrize(("statements", "expected"), SINGULAR_READINGS)
def test_singular_readings(statements, expected):
    script = RINGS["singular"] + statements
    rows = generators("singular", script)
    assert rows == certalg.matrix(expected.split(", "), variables=rows.ring.variables)
    printed = run(["Singular", "-q"], f"{script}\nshort=0; string(i); quit;").splitlines()[-1]
    assert rows == certalg.matrix(printed.split(","), variables=rows.ring.variables)


@pytest.mark.parametrize(
    ("system", "problem", "claimed", "options"),
    [
        ("singular", "ideal i=2x^2-y;", "_[1]=4x2-y\n", {"variables": "x y"}),
        ("singular", "ideal i=2x^2-y;", "_[1]=4x2-y\n", {}),
        ("singular", "ideal i=x(1)^2-x(2);", "_[1]=x(1)^2-x(2)\n", {}),
        ("singular", "ideal i=x2+8y;", "ring r=7,(x,y),dp;\n_[1]=x2+y\n", {}),
        ("singular", "i[1]=2x2-y\n", "ideal g=x; g=2x2-y;", {"variables": "x y"}),
        ("singular", "ring r; ideal i=32004x+y;", "x+y\n", {}),
        ("singular", "ring r=0,(x,y),dp; ideal i=x; quit; i=y;", "_[1]=x\nAuf Wiedersehen.\n", {}),
        ("singular", "ring r=0,(x,y),dp; ideal i=x; ideal j=y; std(j);", "basis:\n_[1]=y\n1\n", {}),
        ("singular", "ring r=0,(x,y),dp; ideal i=x; ideal j=y; dim(std(i)); std(j);", "1\n_[1]=y\n", {}),
        ("singular", "ring r=0,(x,y),(dp,c,dp); ideal i=x;", "_[1]=x\n", {}),
        ("singular", "ring r=0,x(1..2)(1..2),dp; ideal i=x(1)(2);", "_[1]=x(1)(2)\n", {}),
        ("singular", "# an ideal i, typed\n2x^2 - y", "_[1]=2x2-y\n", {}),
        (
            "singular",
            ["x", "x + y"],
            "> ideal i=x,\n. x+y;\n> i;\ni[1]=x\ni[2]=x+y\n> std(i);\n_[1]=y\n_[2]=x\n> ",
            {},
        ),
        ("singular", ["x"], '> std(i);\n// ** a warning; "\n_[1]=x\n> quit;\n', {}),
        ("singular", "ring r=0,(x,y),dp; ideal i=x; i[1]=y\n+x;", "_[1]=x+y\n", {}),
        (
            "singular",
            "ring r=0,(x,y),dp; module m=[x,x],[x];",
            "x*gen(2)+x*gen(1),x*gen(1)\n",
            {"module_order": "top"},
        ),
        ("macaulay2", "I = ideal(x^2 - y)\n+x", "| x2-y |\n", {"variables": "x y"}),
        ("singular", "ring r; poly f=x2; f; ideal i=f; std(i);", "x2\n_[1]=x2\n", {}),
        ("singular", ["x"], "> poly f=x;\n> f;\nx\n> size(f);\n1\n> std(f);\n_[1]=x\n> quit;\n", {}),
        ("singular", ["x", "y"], "> print(std(i));\ny,\nx\n> quit;\n", {}),
        ("macaulay2", ["x"], "the basis: matrix {{x}}", {}),
        ("macaulay2", "QQ[x,y,MonomialOrder=>Lex]; ideal x", "map((QQ[x..y])^1,(QQ[x..y])^{{-1}},{{x}})", {}),
        ("macaulay2", "matrix{{x, y}}", "| y x |\n", {}),
        ("macaulay2", "QQ[x,y]\n| x2 y |", "{y, x^2}\n", {}),
        ("macaulay2", 'R=QQ[x,y]; I=ideal"x2y-1/2x"\nend\nI=ideal x', "ideal(2*x^2*y-x)", {}),
        ("macaulay2", "R=QQ[x,y]; f=x; S=QQ[y,x]; I=ideal sub(f,S)", "matrix {{x}}", {}),
        ("macaulay2", "R=QQ[t,y1]; I=ideal(t^2*y1^2)", "| t2y1^2 |\n", {}),
        ("macaulay2", "R=QQ[x,y]; I=ideal(x^2); print I; print gens gb I", "       2\nideal x\n| x2 |\n", {}),
        ("macaulay2", "R=QQ[x,y,Degrees=>{1,2},MonomialOrder=>Lex]; ideal x", "| x |\n", {}),
        (
            "macaulay2",
            ["x"],
            "i4 : gens G\n\no4 = | x |\n\n             1       1\no4 : Matrix R  <--- R\n",
            {},
        ),
        ("macaulay2", ["x^-1 + y"], "matrix {{x^-1+y}}", {}),
        ("sympy", ["x + 8"], "GroebnerBasis([Poly(x + 1, x, modulus=7)], x, modulus=7, order='lex')", {}),
        ("msolve", "x,y\n7\n-8 * x^2\n +y^0,0\n", "[x^2+6]:\n", {}),
    ],
)
def test_what_is_read(system, problem, claimed, options):
    assert audit("groebner", problem, claimed, system=system, **options).holds


@pytest.mark.parametrize(("system", "command"), [("singular", ["Singular", "-q"]), ("macaulay2", None)])
@pytest.mark.parametrize("task", ["groebner", "lift", "left_inverse"])
def test_our_own_scripts_are_problems(system, command, task):
    rows = [["x", "1"], ["1 - x", "0"], ["y", "0"], ["0", "1"]]
    inputs = [rows, [["x", "0"]]] if task == "lift" else [rows]
    script = certalg.script(system, task, *inputs)
    assert generators(system, script, "groebner" if task == "groebner" else "lift") == certalg.matrix(rows)
    if command:
        assert audit(
            task, (script, script) if task == "lift" else script, run(command, script), system=system
        )


def test_a_whole_session_of_singular():
    script = (
        'LIB "matrix.lib";\nring r=0,(x,y),dp;\nideal i=x2-y,xy-1;\noption(redSB, prot);\nideal g=std(i);\n'
        'ring s=0,(y,x),lp;\ns;\nideal h=fglm(r,g);\n"the basis";\nh;\nquit;\n'
    )
    assert audit("groebner", script, run(["Singular"], script), system="singular")


def test_a_whole_session_of_macaulay2():
    script = (
        "-- a comment\nR=QQ[x,y,MonomialOrder=>Lex]\nI=ideal(x^2-y,\n x*y-1/2)\nm=gens I\nG=gb I\ngens G\n"
        "ideal oo\nnumgens I\nexit\n"
    )
    session = run(["M2", "--no-readline", "-q"], script)
    for problem in (script, session, ["x^2 - y", "x*y - 1/2"]):
        assert audit("groebner", problem, session, system="macaulay2")
    assert not audit("groebner", ["x^2 - y"], session, system="macaulay2")


@pytest.mark.parametrize(
    ("system", "statements", "message"),
    [
        ("singular", "qring q=std(x2); ideal i=x;", "quotient rings"),
        ("singular", "minpoly=a2+1;", "minpoly"),
        ("singular", "degBound=2; ideal i=x;", "degBound"),
        ("singular", "option(staircaseBound);", "may change the answer"),
        ("singular", "ring s=(7,a),x,dp;", "modulo a prime"),
        ("singular", "ring s=real,x,dp;", "only the coefficients"),
        ("singular", "ring s=(complex,10,j),x,dp;", "only the coefficients"),
        ("singular", "ring s=integer,x,dp;", "only the coefficients"),
        ("singular", "ring s=ZZ,x,dp;", "only the coefficients"),
        ("singular", "ring s=4,x,dp;", "not a prime"),
        ("singular", "ring s=0,(x,y),(a(1,2),lp);", "only before a block dp"),
        ("singular", "ring s=0,(x,y),(dp(2),lp);", "more variables"),
        ("singular", "ring s=0,(x,y),(dp,c,dp); module m=[x,y];", "between two blocks"),
        ("singular", "ideal i=2^31*x;", "overflows"),
        ("singular", "ideal i=100000*100000*x;", "overflows"),
        ("singular", "ideal i=(-7) div 2;", "negative ints"),
        ("singular", "ideal i=2^3x;", "expected an int"),
        ("singular", "ideal i=x^2/3;", "expected an int"),
        ("singular", "ideal i=0.5*x;", "decimal"),
        ("singular", "ideal i=2 x;", "expected an operator"),
        ("singular", "ideal i=x--y;", "expected an operator"),
        ("singular", "ideal i=x^-1;", "negative powers"),
        ("singular", "ideal i=x/(x+y);", "single term"),
        ("singular", "ideal i=x; i=i+y-z;", "subtracting from this ideal"),
        ("singular", "ideal i=w;", "not declared"),
        ("singular", "ideal i=cyclic(3);", "no function"),
        ("singular", "ideal i=reduce(x,std(y)); std(i);", "does not work out reduce"),
        ("singular", "ideal i=x; ideal j=y;", "several"),
        ("singular", "ideal i=x; ideal j=y; std(i); std(j);", "another problem"),
        ("singular", "ideal i=x; ring s=0,x,lp;", "another ring"),
        ("singular", "ideal i=x; std(syz(i));", "result of another"),
        ("singular", "ideal i=x; for (int k=1;k<3;k++) {i=i,y;}", "'for' is not read"),
        ("singular", 'execute("ideal i=x;");', "'execute' is not read"),
        ("singular", "ideal i=x; poly i=y;", "already declared"),
        ("singular", "ideal i=x,y", "cut off"),
        ("singular", "ideal i=x; i=i,y", "cut off"),
        ("singular", "ideal i=x; /* i=y;", "never closed"),
        ("macaulay2", "S=R/ideal(x^2); I=ideal x", "quotient rings"),
        ("macaulay2", "S=ZZ[x]; I=ideal x", "only the coefficients"),
        ("macaulay2", "S=RR[x]", "only the coefficients"),
        ("macaulay2", "S=QQ[a][b]", "write frac"),
        ("macaulay2", "S=frac(ZZ/7[a])[b]", "only the coefficients"),
        ("macaulay2", "S=ZZ/4[x]", "not a prime"),
        ("macaulay2", "S=QQ[x,y,Degrees=>{2,1}]", "breaks ties"),
        ("macaulay2", "S=QQ[x,y,Weights=>{-1,2}]", "weights from 0"),
        ("macaulay2", "S=QQ[x,y,MonomialOrder=>{Weights=>{1,2},1,1}]", "that it fits"),
        ("macaulay2", "S=QQ[x,y,Degrees=>{{1,0},{0,1}}]", "one number as each degree"),
        ("macaulay2", "S=QQ[x,y,SkewCommutative=>true]", "not supported"),
        ("macaulay2", "S=QQ[x,y,MonomialOrder=>{1,Position=>Up}]; matrix{{x},{y}}", "between two blocks"),
        ("macaulay2", "I=ideal(2x)", "a product needs"),
        ("macaulay2", "I=ideal(x y)", "a product needs"),
        ("macaulay2", "I=ideal(x**2)", "is not read"),
        ("macaulay2", "I=ideal(x^2/x)", "field of fractions"),
        ("macaulay2", "I=ideal(0.5*x)", "decimal"),
        ("macaulay2", "I=ideal(x+w)", "undefined name w"),
        ("macaulay2", 'I=ideal"x/2"', "short form"),
        ("macaulay2", "f=x; S=QQ[x]; I=ideal(f,x)", "different rings"),
        ("macaulay2", "I=ideal x; J=ideal y", "several"),
        ("macaulay2", "gb(ideal x, DegreeLimit=>1)", "may change the answer"),
        ("macaulay2", "gb ideal(2,4)", "numbers as its only entries"),
        ("macaulay2", "I=ideal x; for k to 2 do I=I+y", "'for' is not read"),
        ("macaulay2", "I=ideal x; I=homogenize(I,z)", "no function"),
        ("macaulay2", "I=ideal x -* I=ideal y", "never closed"),
    ],
)
def test_a_statement_is_refused_by_its_line(system, statements, message):
    with pytest.raises(InputError, match=f"the problem, line 2, .*{message}"):
        audit("groebner", RINGS[system] + statements, ANSWERS[system], system=system)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *(
            (f"x,y\n0\nx,\n{polynomial}\n", "misreads")
            for polynomial in (
                "x/2",
                "(x+y)^2",
                "2x",
                "x*2",
                "x**2",
                "1.5*x",
                "x+-y",
                "+x",
                "x y",
                "x:",
                ",y",
            )
        ),
        ("x,y\n0\nx,\nx*y+y*x\n", "same monomial"),
        ("x,y\n0\nx,\nx+1+2\n", "same monomial"),
        ("x,y\n0\nx,\nx*x\n", "by itself"),
        ("x,y\n0\nx,\nx+z\n", "not among the variables"),
        ("x,y\n0\nx,\nx^65536\n", "degree"),
        ("x,y\n0\nx,\ny # a comment\n", "no comments"),
        ("\n\n\n# a comment\nx\n0\nx\n", "no comments"),
        ("x,y\n7\nx,\n1/2*x+y\n", "drops a denominator"),
        ("x,y\n7\nx,\n5000000000*x+y\n", "coefficient from"),
        ("x,y\n7\nx,\n7*x+y\n", "zero modulo"),
    ],
)
def test_what_msolve_misreads_is_refused_by_its_line(text, message):
    with pytest.raises(InputError, match=f"line 4, .*{message}"):
        audit("groebner", text, ANSWERS["msolve"], system="msolve")


@pytest.mark.parametrize(
    ("system", "claimed", "message"),
    [
        ("singular", "i[1]=x\n_[1]=x\n", "several results"),
        ("singular", "_[1]=x\n+y\n", "rest of an entry"),
        ("singular", "_[1]=x\n_[2]=x^2y\n", "expected an int"),
        ("singular", "x\n-y\n", "second result"),
        ("singular", "_[1]=x\nqring q=std(x);\n", "quotient rings"),
        ("singular", "_[1]=x\n// ** int overflow(*), result may be wrong\n", "warned"),
        ("singular", "ideal g=x;\nstd(g);\n", "missing from the text"),
        ("singular", "\n// quotient ring\n// coefficients: QQ\n// block 1 : ordering dp\n", "not supported"),
        (
            "singular",
            "\n// coefficients: QQ[a]/(a2+1)\n// block 1 : ordering dp\n// : names x y\nx\n",
            "minpoly",
        ),
        ("macaulay2", "matrix {{x}}\nmatrix {{y}}\n", "several results"),
        ("macaulay2", "| x |\nideal(y)\n", "several results"),
        ("macaulay2", "| x y\n" + "-" * 30 + "\n z |\n", "wrapped"),
        ("macaulay2", "\n| xy |\n", "in two ways"),
        ("msolve", "[x]:\n[y]:\n", "follows the basis"),
        ("sympy", "GroebnerBasis([x], x)\nGroebnerBasis([y], y)", "follows the basis"),
        ("sympy", "\nGroebnerBasis([a*x], x, domain='GF(7)[a]')", "plain symbols over ZZ or QQ"),
        ("sympy", "\nGroebnerBasis([x], x, domain='QQ(sin(a))')", "plain symbols over ZZ or QQ"),
        ("sympy", "\nGroebnerBasis([1.0*x], x, domain='RR')", "exact numbers"),
        ("sympy", "\nGroebnerBasis([x], x, gaussian=True)", "is not read"),
        ("sympy", "\nGroebnerBasis([x], x, modulus=7, domain='QQ')", "contradicts"),
        ("sympy", "\nGroebnerBasis([Poly(x, x, modulus=7)], x)", "another domain"),
        ("sympy", "[x,\n(2^3)*y]", "exclusive or"),
    ],
)
def test_an_answer_is_refused_by_its_line(system, claimed, message):
    options = {} if claimed.lstrip().startswith("Groebner") else {"variables": "x y xy"}
    with pytest.raises(InputError, match=f"the claimed answer, line 2, .*{message}"):
        audit("groebner", ["x"], claimed, system=system, **options)


def test_a_symbol_that_sympy_took_as_a_parameter():
    x, a = sympy.symbols("x a")
    basis = sympy.groebner([a * x**2, x * a + x], x)
    result = audit("groebner", [a * x**2, x * a + x], basis)
    assert result.holds and "QQ(a)[x]" in result.statement
    with pytest.raises(InputError, match="another ring"):
        audit("groebner", [a * x**2, x * a + x], basis, variables="x a")


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "options", "message"),
    [
        ("groebner", "ideal i=x2-y;", "_[1]=x2-y\n", {}, "may be a variable or a monomial"),
        ("syzygies", "ring r; ideal i=x,y; i=i+x;", "_[1]=0\n", {}, "which generators the system keeps"),
        ("groebner", "ring r; ideal i=x,x+y; ideal g=std(i); i;", "i[1]=x\ni[2]=x+y\n", {}, "something else"),
        ("groebner", "ring r; module m=[x,y];", "[x,y]\n", {"module_order": "pot"}, "the module order top"),
    ],
)
def test_what_cannot_be_told(task, problem, claimed, options, message):
    with pytest.raises(InputError, match=message):
        audit(task, problem, claimed, system="singular", **options)


@pytest.mark.parametrize(
    ("system", "statements"),
    [
        ("singular", "poly f=x+y+z+1;" + "f=f*f;" * 40),
        ("singular", "poly f=x;" + "f=f*f;" * 40),
        ("singular", "bigint n=3;" + "n=n*n;" * 40),
        ("singular", "ideal i=x,y;" + "i=i,i;" * 40),
        ("singular", "ideal i=maxideal(100000);"),
        ("singular", "matrix m[9999][9999];"),
        ("singular", "ideal i=1..2000000000;"),
        ("singular", "poly f=" + "(" * 5000),
        ("singular", "poly f=" + "- " * 5000),
        ("macaulay2", "f=x+y+z+1;" + "f=f*f;" * 40),
        ("macaulay2", "n=3/2;" + "n=n+1/n;" * 40),
        ("macaulay2", "L={x};" + "L=L|L;" * 40),
        ("macaulay2", "L=(x,x);" + "L=toList(L,L);L=(L,L);" * 40 + "ideal(x^2^99999999)"),
        ("macaulay2", "L=1..9999;" + "ideal(" + "L," * 3000 + "L)"),
        ("macaulay2", "m=matrix{{x}};" + "m=m|m;m=m||m;" * 40),
        ("macaulay2", "f=" + "{" * 5000),
    ],
    ids=lambda value: value[:30],
)
def test_a_short_script_cannot_grow_without_bound(system, statements):
    start = time.process_time()
    with pytest.raises(LimitExceeded):
        generators(system, RINGS[system] + statements)
    assert time.process_time() - start < 20
