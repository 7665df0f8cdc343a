"""Time `solve`, verification included, beside msolve on one thread. Both are CPU times."""

import argparse
import tempfile
import time
from functools import partial
from pathlib import Path

from families import cyclic, katsura
from measuring import print_header, print_row
from peers import msolve_program
from processes import run_limited

import certalg
from certalg.isolation import run_isolated


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--katsura", type=int, nargs="*", default=[4, 5, 6, 7], help="the sizes to run")
    parser.add_argument("--limit", type=float, default=600, help="seconds for each run")
    options = parser.parse_args()
    systems = {f"Katsura-{size}": katsura(size) for size in options.katsura} | {"Cyclic-5": cyclic(5)}
    certalg.solve(["x^2 - 2"])  # so that no system pays for the imports
    print_header("System", "Solutions", "Real", "certalg, s", "Verifying, s", "msolve, s", "Ratio")
    for name, equations in systems.items():
        count, real, seconds, verifying = run_isolated(partial(_ours, equations), options.limit)
        peer = _msolve(equations, options.limit)
        cells = ["-", "-"] if peer is None else [f"{peer:.3f}", f"{seconds / peer:.0f}"]
        print_row([name, count, real, f"{seconds:.2f}", f"{verifying:.2f}", *cells])


def _ours(equations: certalg.Matrix) -> tuple[int, int, float, float]:
    start = time.process_time()
    result = certalg.solve(equations)
    solved = time.process_time()
    if not certalg.verify(result.certificate):
        raise RuntimeError("a certificate was refused")
    real = sum(1 for solution in result.value if solution.is_real)
    return len(result.value), real, solved - start, time.process_time() - solved


def _msolve(equations: certalg.Matrix, limit: float) -> float | None:
    """A parametrization and the real solutions, in a whole process. None if it is absent or too slow."""
    if not (program := msolve_program()):
        return None
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "system.ms")
        target = Path(folder, "solutions.ms")
        source.write_text(certalg.script("msolve", "groebner", equations))
        ended = run_limited([program, "-P", "1", "-t", "1", "-f", str(source), "-o", str(target)], "", limit)
        if ended.ran_out_of_time:
            return None
        if ended.status or not target.read_text().startswith("[0"):
            raise RuntimeError(f"msolve failed with status {ended.status}: {ended.output[-500:]}")
    return ended.seconds


if __name__ == "__main__":
    main()
