"""Other systems on the same jobs. Each reports its own time, which leaves out its start-up."""

import os
import re
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from functools import partial
from math import lcm, prod

from certalg import LimitExceeded, Matrix, Polynomial, Ring
from certalg.isolation import run_isolated


@dataclass(frozen=True)
class Timing:
    """If the peer did not finish, `seconds` is a lower bound."""

    seconds: float
    finished: bool = True
    note: str = ""


def singular(generators: Matrix, command: str, limit: float, note: str = '""') -> Timing | None:
    """The command sees the rows as the module F. Short runs repeat, since the clock counts milliseconds."""
    ring = generators.ring
    rows = ", ".join(f"[{', '.join(map(str, row))}]" for row in generators)
    script = f"""
        ring r = {ring.field.characteristic}, ({", ".join(ring.variables)}), dp; short = 0;
        module F = {rows}; module G; matrix T;
        system("--ticks-per-sec", 1000); int runs; int start = rtimer;
        while (rtimer - start < 300) {{ {command}; runs++; }}
        print("SECONDS " + string(rtimer - start) + "e-3 RUNS " + string(runs) + " NOTE " + {note}); quit;"""
    if generators.shape[1] == 1:
        script = script.replace(
            f"module F = {rows}; module G", f"ideal F = {str(generators.T)[2:-2]}; ideal G"
        )
    return _run(["Singular", "-q", "--no-rc"], script, limit)


def macaulay2_completion(column: Matrix, limit: float) -> Timing | None:
    script = f"""
        needsPackage "QuillenSuslin"; R = QQ[{", ".join(column.ring.variables)}];
        F = matrix {{{{{str(column.T)[2:-2]}}}}}; T = elapsedTiming qsAlgorithm F;
        D = max apply(select(flatten entries T#1, f -> f != 0), f -> first degree f);
        print("SECONDS " | toString T#0 | " RUNS 1 NOTE degree " | toString D); exit 0"""
    return _run(["M2", "--silent", "--no-readline", "--no-prompts", "--stop"], script, limit)


def qepcad_torus(f: Polynomial, limit: float) -> Timing | None:
    """Do the real and imaginary parts have a common zero, after z = (1 + it)/(1 - it)?"""
    if not shutil.which("qepcad"):
        return None
    names = [f"t{k}" for k in range(len(f.ring.variables))]
    *ts, i = (ring := Ring([*names, "i"])).gens
    degrees = list(map(max, zip(*f.terms(), strict=True)))
    whole = sum(
        c * prod((1 + i * t) ** k * (1 - i * t) ** (d - k) for t, k, d in zip(ts, e, degrees, strict=True))
        for e, c in f.terms().items()
    ) * lcm(*(c.denominator for c in f.terms().values()))
    parts = [ring.zero, ring.zero]
    for (*e, power), c in whole.terms().items():
        parts[power % 2] += ring.from_terms({(*e, 0): c * (-1) ** (power // 2)})
    real, imaginary = (str(part).replace("*", " ") for part in parts)
    prefix = "".join(f"(E {name})" for name in names)
    script = f"[]\n({','.join(names)})\n0\n{prefix}[{real} = 0 /\\ {imaginary} = 0].\nfinish\n"
    output = output_of(["qepcad", "-noecho", "+N20000000"], script, limit)
    if output is None:
        return Timing(limit, finished=False)
    if (
        not (found := re.search(r"after the initialization: (\d+) milliseconds", output))
        or "FALSE" not in output
    ):
        raise RuntimeError(f"qepcad failed: {output[-500:]}")
    return Timing(int(found[1]) / 1000)


def sympy_basis(generators: Matrix, limit: float) -> Timing:
    try:
        return Timing(run_isolated(partial(_sympy_seconds, generators), limit))
    except LimitExceeded:
        return Timing(limit, finished=False)


def _sympy_seconds(generators: Matrix) -> float:
    import sympy

    entries, symbols = list(generators.to_sympy()), sympy.symbols(generators.ring.variables)
    start = time.perf_counter()
    sympy.groebner(entries, *symbols, order="grevlex")
    return time.perf_counter() - start


def _run(command: list[str], script: str, limit: float) -> Timing | None:
    if not shutil.which(command[0]):
        return None
    output = output_of(command, script, limit)
    if output is None:
        return Timing(limit, finished=False)
    found = re.search(r"SECONDS ([\d.e-]+) RUNS (\d+) NOTE (.*)", output)
    if not found:
        raise RuntimeError(f"{command[0]} failed: {output[-500:]}")
    return Timing(float(found[1]) / int(found[2]), note=found[3].strip())


def output_of(command: list[str], script: str, limit: float) -> str | None:
    """None if it takes longer than the limit, and a second more for its start-up."""
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True, start_new_session=True
    ) as process:
        try:
            return process.communicate(script, limit + 1)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return None
