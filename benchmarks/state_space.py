"""Stability of state matrices beside NumPy and SymPy: python benchmarks/state_space.py

Times are CPU seconds of one run. certalg's include reading the matrix and verification. NumPy's eigenvalues
prove nothing. SymPy's time is that of the exact characteristic polynomial alone, which it leaves to FLINT.
"""

import argparse
import time
from functools import partial

import numpy as np
from measuring import peak_megabytes, print_header, print_row
from processes import cpu_limited
from sympy import QQ
from sympy.polys.matrices import DomainMatrix

import certalg
from certalg.isolation import run_isolated

_NUMPY_RUNS = 20


def models(size):
    """Dense matrices of doubles, a hundredth to either side of the boundary."""
    state = np.random.default_rng(size).standard_normal((size, size))
    poles = np.linalg.eigvals(state)
    for margin in (0.01, -0.01):
        yield state * (1 - margin) / abs(poles).max(), False, margin > 0
        yield state - (poles.real.max() + margin) * np.eye(size), True, margin > 0


def by_certalg(state, analog, stable):
    start = time.process_time()
    result = certalg.is_stable(certalg.TransferFunction.from_state_space(state, analog=analog))
    assert result.holds == stable
    return time.process_time() - start, peak_megabytes()


def by_numpy(state):
    start = time.process_time()
    for _ in range(_NUMPY_RUNS):
        np.linalg.eigvals(state)
    return (time.process_time() - start) / _NUMPY_RUNS


def by_sympy(state):
    start = time.process_time()
    rows = [[QQ(*x.as_integer_ratio()) for x in row] for row in state.tolist()]
    DomainMatrix(rows, state.shape, QQ).charpoly()
    return time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[50, 100], help="numbers of states")
    parser.add_argument("--limit", type=float, default=30, help="most seconds that SymPy may take")
    options = parser.parse_args()
    by_certalg(np.eye(2), analog=False, stable=False)  # loads the code
    print_header("States", "Time", "Stable", "certalg, s", "Peak, MB", "Times NumPy", "SymPy, s", "Speed-up")
    for size in options.sizes:
        for state, analog, stable in models(size):
            seconds, megabytes = run_isolated(partial(by_certalg, state, analog, stable))
            exact = cpu_limited(by_sympy, [state], options.limit)
            bound = "" if exact else "> "
            exact = exact or options.limit
            case = [size, "continuous" if analog else "discrete", "yes" if stable else "no"]
            ours = [f"{seconds:.2f}", f"{megabytes:.0f}", f"{seconds / by_numpy(state):.0f}"]
            print_row([*case, *ours, f"{bound}{exact:.3g}", f"{bound}{exact / seconds:.1f}"])


if __name__ == "__main__":
    main()
