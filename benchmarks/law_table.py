"""Table I of Law, Fossum and Do: how many random N x P matrices in M variables are left invertible.

Entries have degree 4 and coefficients from 1 to 100. Every verdict is certified.
"""

import argparse
from functools import partial
from itertools import product

from families import dense
from measuring import measure, print_header, print_row

import certalg

_SIZES = range(1, 5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=5, help="matrices per cell; the paper has 500")
    parser.add_argument("--laurent", action="store_true", help="allow Laurent inverses")
    options = parser.parse_args()
    print_header("M", "P", *(f"N = {n}" for n in _SIZES), "slowest, s", "peak, MB")
    for variables, columns in product((1, 2, 3), _SIZES):
        cells = [
            [
                measure(
                    partial(
                        certalg.left_inverse,
                        dense(variables, rows, columns, 4, seed),
                        laurent=options.laurent,
                    ),
                    warm=False,
                )
                for seed in range(options.samples)
            ]
            for rows in _SIZES
        ]
        runs = [run for cell in cells for run in cell]
        slowest, peak = max(run.seconds for run in runs), max(run.megabytes for run in runs)
        counts = [sum(run.holds for run in cell) for cell in cells]
        print_row([variables, columns, *counts, f"{slowest:.2f}", f"{peak:.0f}"])


if __name__ == "__main__":
    main()
