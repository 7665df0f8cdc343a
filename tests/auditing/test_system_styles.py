"""Scripts in varied styles, run by the real Singular and Macaulay2: a right answer is never called wrong.

No generator has a constant term, so an answer in which 1 is added to an entry is certainly wrong.
"""

import re
import shutil
import subprocess
from typing import NamedTuple

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from certalg import InputError, audit

SCRIPTS_IN_A_BATCH = 20
# Each example is a batch, as Macaulay2 starts slowly. A failure shows its script, so nothing is shrunk.
batches = settings(max_examples=max(2, settings().max_examples // 15), phases=[Phase.generate])
seeds = st.randoms(use_true_random=True)


class Script(NamedTuple):
    text: str
    task: str
    must_be_read: bool


class Writer:
    """What the two systems' scripts have in common."""

    def __init__(self, pick):
        self.pick = pick
        self.names = pick.choice(self.NAMES)
        self.prime = pick.choice([0, 0, 101, 32003])
        self.task = pick.choice(["groebner", "groebner", "groebner", "syzygies"])
        self.has_vectors = pick.random() < 0.3
        self.must_be_read = True
        self.statements = []

    def script(self):
        self.ring()
        self.command(self.vectors() if self.has_vectors else self.ideal())
        pieces = []
        for statement in self.statements:
            if self.pick.random() < 0.3:
                pieces.append(self.pick.choice(self.HARMLESS))
            pieces.append(statement + self.pick.choice(self.ENDS))
        return Script("".join(pieces) + "\n", self.task, self.must_be_read)

    def sometimes(self, forms):
        """Rarely, a form that may be refused."""
        if self.pick.random() < 0.12:
            self.must_be_read = False
            self.statements.append(self.pick.choice(forms))

    def polynomial(self, terms=2):
        text = self.pick.choice(["", "", "-"]) + self.term()
        for _ in range(self.pick.randint(terms - 1, terms)):
            text += self.pick.choice(self.SIGNS) + self.term()
        return text

    def term(self):
        a, b = self.pick.sample(self.names, 2)
        forms = self.TERMS + (self.SHORT_TERMS if len(a + b) == 2 else ())
        return self.pick.choice(forms).format(a=a, b=b, n=self.pick.randint(2, 5))


class SingularWriter(Writer):
    NAMES = (["x", "y", "z"], ["c", "e", "a"], ["x(1)", "x(2)", "x(3)"], ["x1", "x2", "y"], ["x", "y", "xy"])
    TERMS = (
        "{a}", "{n}*{a}", "{a}^2", "{a}**2", "{a}*{b}", "{n}/7*{a}*{b}", "{a}/{n}", "{a}*{n}/3", "{a}/2/3",
        "{a}/{n}*{b}", "(-{a})^2", "2^{n}*{a}", "{a}*({b}-{n})", "({a}+{b})^2", "7/{n}^2*{a}", "{a}*-{b}",
        "(7 div {n})*{a}", "(9 / {n})*{a}", "{a}^1^2", "10000000000*{a}", "({a}^2+{b})/{a}*{b}", "var(2)*{a}",
        "(9%{n}+1)*{a}", "number({n})^-1*{a}", "{a}^(3-1)",
    )  # fmt: skip
    SHORT_TERMS = ("{n}{a}", "{a}2", "{n}{a}^2", "3/2{a}{b}", "{a}{b}", "{a}2/{n}", "1/{n}{a}^2", "{a}1^2")
    SIGNS = ("+", "-", " + ", " - ", "\n  +", "-\n", " /* ; */ +", " // ideal j=1;\n -")
    ENDS = (";", ";\n", "; ", " ;\n\n", "; // ring s=0,(u,v),ds;\n")
    HARMLESS = (
        "// ring r=7,(x,y),lp;\n", "/* ideal i=1;\n qring q=std(i); */", "option(redSB);", "short=0;", ";",
        'string note="ideal i=1; // \\" /*";', "option(noredefine, redTail);", "int t0=timer;",
        '"the basis; at last";',
    )  # fmt: skip
    ORDERS = (
        "dp", "lp", "Dp", "(lp,dp(2))", "(dp(2),lp)", "(c,dp)", "(C,lp)", "(dp,c)", "(dp,dp)",
        "(dp(1),Dp(1))", "(c,lp(1),dp(2))", "dp(2)", "(Dp(2),lp,C)",
    )  # fmt: skip

    def ring(self):
        pick = self.pick
        variables = "x(1..3)" if self.names[0] == "x(1)" and pick.random() < 0.7 else ",".join(self.names)
        field = pick.choice([self.prime, f"({self.prime})", f"(ZZ/{self.prime})" if self.prime else "QQ"])
        if pick.random() < 0.2:
            self.statements += ["ring old=5,(u,v),lp", "ideal i=u,v2"]
        if str(field)[:2] in ("(Z", "QQ") and pick.random() < 0.3:
            self.statements.append(f"ring r={field}[{variables}]")
        else:
            self.statements.append(f"ring r = {field},({variables}),{pick.choice(self.ORDERS)}")
        if pick.random() < 0.2:
            self.statements += ["ring other=0,w,dp", "poly f=w", "setring r", "degBound=0"]
        a = self.names[0]
        self.sometimes([f"qring q=std({a}^2)", "degBound=2", "ring r2=4,(x,y,z,c,e,a,x1,x2,x(1..3)),dp"])

    def ideal(self):
        f, g, h = (self.polynomial() for _ in range(3))
        a, b, _ = self.names
        self.statements += self.pick.choice(
            [
                [f"ideal i={f},{g}"],
                [f"poly f={f}", f"poly g={g}", "ideal i=f,g"],
                [f"ideal i={f}", f"i=i,{g}"],
                [f"ideal i={f},{h}", f"i[2]={g}"],
                ["ideal i", f"i[1]={f}", f"i[2]={g}"],
                [f"ideal i={f}", f"ideal j={g}", "i=i,j"],
                [f"poly f={f}", f"f=f-{a}*{b}", "number n=2/3", "int k=2", f"ideal i=n*f,{g}+{a}^k"],
                [f"poly f(1)={f}", f"poly f(2)={g}", "ideal i=f(1..2)"],
                [f"matrix A[2][1]={f},{g}", "ideal i=A"],
                [f"ideal j={h}", f"def i=ideal({f},{g})"],
                [f"poly y2={f}", f"ideal i=y2,{g}"],
            ]
        )
        if self.task == "groebner" and self.pick.random() < 0.3:
            self.statements.append(
                self.pick.choice([f"i=i+ideal({h})", f"i=i+({h})", f"i=i+{a}^2+{b}^2", f"i=i*{a}", "i=i+i"])
            )
        self.sometimes(
            ["i=i+i", f"i=i,2^40*{a}", f"if (1) {{ i=i,{a}; }}", f"i=subst(i,{a},{b})", "i=std(i)"]
        )
        return "i"

    def vectors(self):
        f, g, h, k = (self.polynomial(terms=1) for _ in range(4))
        self.statements += self.pick.choice(
            [
                [f"module m=[{f},{g}],[{h},{k}]"],
                [f"vector v=[{f},{g}]", f"module m=v,({h})*gen(1)+({k})*gen(2)"],
                [f"matrix A[2][2]={f},{g},{h},{k}", "module m=A"],
                [f"matrix A[2][2]={f},0,{h}", f"A[2,2]={k}", "def m=transpose(A)"],
                [f"module m=[{f}]", f"m[2]=[{h},{k}]"],
            ]
        )
        return "m"

    def command(self, name):
        call = f"std({name})" if self.task == "groebner" else f"syz({name})"
        kind = "ideal" if call == "std(i)" else "module"
        forms = [[call], [f"{kind} G={call}", "G"], [name, call], [f"def G={call}", "size(G)", "G", "quit"]]
        self.statements += self.pick.choice(forms)


class Macaulay2Writer(Writer):
    NAMES = (
        ["x", "y", "z"],
        ["a", "b", "c"],
        ["w_1", "w_2", "w_3"],
        ["s1", "s2", "t"],
        ["v_(1,1)", "v_(1,2)"],
    )
    TERMS = (
        "{a}", "{n}*{a}", "{a}^2", "{a}*{b}", "{n}/7*{a}*{b}", "{a}/{n}", "{a}/2/3", "{a}/{n}*{b}",
        "2^{n}*{a}", "{a}*({b}-{n})", "({a}+{b})^2", "7/{n}^2*{a}", "{a}*-{b}", "{a}^1^2", "(1/{n})*{a}",
        "2^-1*{a}", "2^-1^2*{a}", "1/-{n}*{a}", "2^40*{a}", "R_0*{a}", "{a} * {b} ^ 2", "(-{a})^2",
    )  # fmt: skip
    SHORT_TERMS = ('poly"{n}{a}2"', 'poly"3/2{a}({b}-1)"', 'poly"({a}+{b})2"')
    SIGNS = ("+", "-", " + ", " - ", "+\n  ", " -* ; \n *- +", " + -- I = ideal 1\n")
    ENDS = (";", ";\n", "\n", "; ", " -- S = ZZ[u]\n")
    HARMLESS = (
        "-- R = ZZ/7[x,y];\n", "-* I = ideal(1_R);\n R = R/I *-", "printWidth = 0;", "\n",
        'note = "I = ideal 1; -- \\" -*";', 'print "the basis";', "-" * 40 + "\n",
    )  # fmt: skip
    ORDERS = (
        "GRevLex", "Lex", "GLex", "{1,1}", "{Lex=>1,GRevLex=>1}", "{GRevLex=>1,Lex}", "Lex=>1",
        "{Position=>Down}", "{Position=>Up,Lex}", "{Lex,Position=>Down}", "{GLex,Position=>Down}", "{1,GLex}",
        "{Weights=>{1,1},Lex=>2}", "{GRevLex=>{1,1}}", "ProductOrder{1,1}",
    )  # fmt: skip

    def ring(self):
        pick = self.pick
        is_range = self.names[0] != "s1" and pick.random() < 0.5
        variables = f"{self.names[0]}..{self.names[-1]}" if is_range else ", ".join(self.names)
        field = f"ZZ/{self.prime}" if self.prime else "QQ"
        if pick.random() < 0.2:
            self.statements += [f"kk = {field}"]
            field = "kk"
        order = f", MonomialOrder => {pick.choice(self.ORDERS)}" if pick.random() < 0.8 else ""
        self.statements.append(f"R = {field}[{variables}{order}]")
        if pick.random() < 0.2:
            self.statements += [f"S = ZZ/5[{variables}]", f"J = ideal({self.names[0]})", "use R"]
        self.sometimes(
            [
                f"R = R/ideal({self.names[0]}^2)",
                f"R = QQ[{variables}, MonomialOrder => Eliminate 1]",
                f"R = QQ[{variables}, Degrees => {{{', '.join('231'[: len(self.names)])}}}]",
                f"R = QQ[{variables}, MonomialOrder => {{1, Position => Down}}]",
            ]
        )

    def ideal(self):
        f, g, h = (self.polynomial() for _ in range(3))
        a, b = self.names[:2]
        self.statements += self.pick.choice(
            [
                [f"I = ideal({f}, {g})"],
                [f"I = ideal{{{f},\n {g}}}"],
                [f"f = {f}", f"g = {g}", "I = ideal(f, g)"],
                [f"I = ideal({f})", f"I = I + ideal({g})"],
                [f"f = {f}\n+{a}", f"I = ideal(f, {g}\n+{b})"],
                [f"L = {{{f}, {h}}}", f"I = ideal(L#0, {g})"],
                [f"J = ideal({h}, {g})", f"I = ideal({f}, J_1)"],
                [f"n = 2/3; k = 2; f := {f}", f"I = ideal matrix{{{{n*f, {g} + {a}^k}}}}"],
                [f"I = ideal({f}) + {a}^2 + {b}^3"],
                [f"I = ideal({f}) * ideal({a}, {b})"],
            ]
        )
        self.sometimes([f"I = sub(I, {a} => {b})", f"scan({{1}}, j -> I = I + {a})", "I = trim I", "I = I^2"])
        return "gens I" if self.task == "syzygies" else "I"

    def vectors(self):
        f, g, h, k = (self.polynomial(terms=1) for _ in range(4))
        self.statements += self.pick.choice(
            [
                [f"m = matrix{{{{{f}, {g}}}, {{{h}, {k}}}}}"],
                [f"m = transpose matrix{{{{{f}, {g}}},\n{{{h}, {k}}}}}"],
                [f"m = matrix{{{{{f}}}, {{{g}}}}} | matrix{{{{{h}}}, {{{k}}}}}"],
                [f"m = matrix{{{{{f}, {g}}}}}", f"m = m || matrix(R, {{{{{h}, {k}}}}})"],
            ]
        )
        return "m"

    def command(self, name):
        call = f"gens gb {name}" if self.task == "groebner" else f"syz {name}"
        forms = [
            ["printWidth = 0", f"print {call}"],
            [f"print toString {call}"],
            [f"G = {call}", "print toExternalString G"],
            [f"<< toString({call}) << endl"],
        ]
        self.statements += self.pick.choice(forms)


def run(command, text=""):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=300).stdout


def singular_outputs(scripts, folder):
    return [run(["Singular", "-q"], script.text + "quit;\n") for script in scripts]


def macaulay2_outputs(scripts, folder):
    """One process runs them all, and forgets the variables in between."""
    lines = []
    for number, script in enumerate(scripts):
        (folder / f"{number}.m2").write_text(script.text)
        lines += [
            'scan(separate(" ", "x y z a b c s1 s2 t v w"), name -> (getSymbol name) <- (getSymbol name));',
            f'printWidth = 0; try load "{folder}/{number}.m2" else print "error: failed"; print "====";',
        ]
    (folder / "all.m2").write_text("\n".join(lines))
    return run(["M2", "--script", folder / "all.m2"]).split("====\n")[:-1]


def damaged(output):
    """The output with 1 added to the first entry of its last result, or None if that is empty."""
    starts = list(
        re.finditer(r"\[1\]=\[?|\{\{(?=[^{}]*\}(?:, \{[^{}]*\})*\}\)?$)|^(?:\{.*?\} *)?\| ", output, re.M)
    )
    if not starts or re.search(r"\[1\]=0$", output, re.M):
        return None
    end = starts[-1].end()
    one = "gen(1)" if "gen(" in output[end:] else "1"
    rest = output[end:]
    return output[:end] + one + ("" if rest.startswith("-") else "+") + rest


@pytest.mark.slow
@pytest.mark.parametrize(
    ("system", "writer", "outputs"),
    [("singular", SingularWriter, singular_outputs), ("macaulay2", Macaulay2Writer, macaulay2_outputs)],
)
@batches
@given(pick=seeds)
def test_a_right_answer_is_never_called_wrong(system, writer, outputs, tmp_path_factory, pick):
    scripts = [writer(pick).script() for _ in range(SCRIPTS_IN_A_BATCH)]
    for script, output in zip(scripts, outputs(scripts, tmp_path_factory.mktemp(system)), strict=True):
        shown = f"{script.text}\n{output}"
        try:
            result = audit(script.task, script.text, output, system=system)
        except InputError as error:
            assert not script.must_be_read, f"{error}\n{shown}"
            assert re.search(r"line \d+", str(error)), f"{error}\n{shown}"
            continue
        assert result.holds, f"{result.reason}\n{shown}"
        if script.task == "groebner" and (wrong := damaged(output)):
            assert not audit(script.task, script.text, wrong, system=system).holds, f"{shown}\n{wrong}"
