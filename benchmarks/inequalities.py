"""Inequalities beside z3: python benchmarks/inequalities.py [FILE]

FILE is a JSON list of objects with the fields f, where and holds. Times are CPU seconds of one run in a
process of its own, with the libraries loaded. certalg's include verification, and z3 gives no certificate.
"""

import argparse
import json
import statistics
import time
from itertools import combinations
from operator import eq, ge, gt
from pathlib import Path

import z3
from processes import cpu_limited

import certalg

RELATIONS = {">=": ge, ">": gt, "=": eq}


def families():
    """Classical inequalities, in growing numbers of variables."""
    for count in range(2, 7):
        names = [f"x{k}" for k in range(count)]
        squares = " + ".join(f"{x}^2" for x in names)
        quartics = " + ".join(f"{x}^4" for x in names)
        pairs = " + ".join(f"{x}*{y}" for x, y in combinations(names, 2))
        yield {"f": f"{count}*({quartics}) - ({squares})^2", "where": [], "holds": True}
        yield {"f": f"{count - 1} - 2*({pairs})", "where": [f"{squares} = 1"], "holds": True}
        yield {"f": f"{count - 1} - 2*({pairs}) - 1/1000", "where": [f"{squares} = 1"], "holds": False}


def by_certalg(case):
    start = time.process_time()
    try:
        holds = certalg.is_nonnegative(case["f"], case["where"]).holds
    except certalg.Undecided:
        return None
    assert holds == case["holds"]
    return time.process_time() - start


def by_z3(case):
    problem = certalg.problem("is_nonnegative", case["f"], case["where"])
    variables = list(map(z3.Real, problem.ring.variables))

    def term(f):
        products = (
            z3.Product(
                z3.RealVal(c), *(x for x, e in zip(variables, exponents, strict=True) for _ in range(e))
            )
            for exponents, c in f.terms().items()
        )
        return z3.Sum(z3.RealVal(0), *products)

    solver = z3.SolverFor("QF_NRA")
    solver.add(term(problem.parts["polynomial"]) < 0)
    solver.add(*(RELATIONS[relation](term(g), 0) for g, relation in problem.parts["where"]))
    start = time.process_time()
    outcome = solver.check()
    return None if outcome == z3.unknown else time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run")
    options = parser.parse_args()
    cases = json.loads(options.file.read_text("utf-8")) if options.file else list(families())
    certalg.is_nonnegative("x^4 + y^4 + z^4 + w^4 - 4*x*y*z*w + 1")  # loads the code
    times = {"certalg": [], "z3": []}
    for case in cases:
        for name, function in (("certalg", by_certalg), ("z3", by_z3)):
            times[name].append(cpu_limited(function, [case], options.limit))
        ours, theirs = (f"{t[-1]:.3f}" if t[-1] is not None else "none" for t in times.values())
        print(f"{ours:>8} {theirs:>8}  {case['f'][:70]}", flush=True)
    for name, seconds in times.items():
        decided = [t for t in seconds if t is not None]
        median = statistics.median(options.limit if t is None else t for t in seconds)
        print(f"{name}: {len(decided)} of {len(cases)} decided")
        print(f"  median {median:.3f} s, slowest {max(decided):.2f} s")


if __name__ == "__main__":
    main()
