"""Gröbner bases over rational functions, beside SymPy and Singular: python benchmarks/parameters.py

Each time is the CPU time of one run in a process of its own. certalg's includes verification.
Singular's `std` gives no evidence, and repeats for 0.3 s.
"""

import argparse
import itertools
import random
import re
import shutil
import subprocess
import time

import sympy
from processes import cpu_limited

import certalg


def dense(seed, variables, parameters, degrees):
    """Dense polynomials, in which every third coefficient is a parameter plus an integer."""
    draw = random.Random(seed)
    names = itertools.cycle(parameters)
    system = []
    for degree in degrees:
        monomials = itertools.combinations_with_replacement(["1", *variables], degree)
        coefficients = (
            f"({next(names)} + {draw.randint(1, 5)})" if k % 3 == 0 else str(draw.randint(1, 9))
            for k in itertools.count()
        )
        system.append(" + ".join("*".join([c, *m]) for m, c in zip(monomials, coefficients, strict=False)))
    return system


CUBICS = ["a*x^3+b*y^3+c*x^2+d*y^2+e*x+f*y+g", "h*x^3+i*y^3+j*x^2+k*y^2+l*x+m*y+n"]
CONICS = ["a*x^2+b*x*y+c*y^2+d*x+1", "e*x^2+f*x*y+g*y^2+h*y+1"]
ARM = ["a*c1+b*(c1*c2-s1*s2)-u", "a*s1+b*(s1*c2+c1*s2)-v", "c1^2+s1^2-1", "c2^2+s2^2-1"]
# The hypotheses of the butterfly theorem: two chords of a circle, and where their cross lines meet a third.
BUTTERFLY = [
    "(u2-u1)^2+u3^2-r2",
    "(x1-u1)^2+u4^2-r2",
    "x2*u3-x3*u2",
    "(x2-u1)^2+x3^2-r2",
    "x4*u4-x5*x1",
    "(x4-u1)^2+x5^2-r2",
    "-u2*(x5-u3)-(x6-u3)*(x4-u2)",
    "-x1*(x3-u4)-(x7-u4)*(x2-x1)",
    "s*(x2-u2)*(x4-x1)-1",
]
# The generators, the variables, the parameters and the order.
PROBLEMS = {
    "two cubics": (CUBICS, "x y", "a b c d e f g h i j k l m n", "grevlex"),
    "two conics": (CONICS, "x y", "a b c d e f g h", "lex"),
    "robot arm": (ARM, "c1 s1 c2 s2", "a b u v", "lex"),
    "butterfly": (BUTTERFLY, "r2 s x1 x2 x3 x4 x5 x6 x7", "u1 u2 u3 u4", "grevlex"),
    "degrees 2, 3": (dense(0, "xy", "abc", [2, 3]), "x y", "a b c", "lex"),
    "degrees 3, 3": (dense(0, "xy", "ab", [3, 3]), "x y", "a b", "lex"),
    "degrees 4, 4": (dense(0, "xy", "abc", [4, 4]), "x y", "a b c", "grevlex"),
    "degrees 2, 2, 2": (dense(0, "xyz", "abc", [2, 2, 2]), "x y z", "a b c", "grevlex"),
    "degrees 2, 2, 3": (dense(0, "xyz", "ab", [2, 2, 3]), "x y z", "a b", "grevlex"),
}


def by_certalg(system, variables, parameters, order):
    start = time.process_time()
    certalg.groebner(system, order, variables=variables, field=f"QQ({parameters.replace(' ', ',')})")
    return time.process_time() - start


def by_sympy(system, variables, parameters, order):
    polynomials = list(certalg.matrix(system).to_sympy())
    domain = sympy.QQ.frac_field(*sympy.symbols(parameters))
    start = time.process_time()
    sympy.groebner(polynomials, *sympy.symbols(variables), order=order, domain=domain)
    return time.process_time() - start


def by_singular(system, variables, parameters, order, limit):
    ordering = "lp" if order == "lex" else "dp"
    ring = f"(0,{parameters.replace(' ', ',')}),({variables.replace(' ', ',')}),{ordering}"
    script = (
        f'system("--ticks-per-sec",1000); option(redSB); ring R={ring}; ideal F={",".join(system)};'
        "int T=timer; int N=0; while (timer-T < 300) { ideal G=std(F); kill G; N++; }"
        'print("took "+string(timer-T)+" for "+string(N)); quit;'
    )
    try:
        done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return None
    milliseconds, runs = re.search(r"took (\d+) for (\d+)", done.stdout).groups()
    return int(milliseconds) / 1000 / int(runs)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run")
    parser.add_argument("--alone", action="store_true", help="run no peers")
    options = parser.parse_args()
    certalg.groebner(["a*x - 1"], field="QQ(a)")  # loads the code
    print("| Problem | certalg, s | Speed-up over SymPy | Speed-up over Singular |\n|---|---|---|---|")
    for name, problem in PROBLEMS.items():
        ours = cpu_limited(by_certalg, problem, options.limit)
        cells = [name, f"over {options.limit:g}" if ours is None else f"{ours:.2f}"]
        if ours and not options.alone:
            peers = [cpu_limited(by_sympy, problem, options.limit)]
            if shutil.which("Singular"):
                peers.append(by_singular(*problem, options.limit))
            cells += [f"over {options.limit / ours:.0f}" if t is None else f"{t / ours:.2g}" for t in peers]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
