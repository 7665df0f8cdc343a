"""Time certalg, verification included, beside any of Singular, msolve, Macaulay2, QEPCAD and SymPy."""

import argparse
from functools import partial
from pathlib import Path

import growth
from comparing import COLUMNS, Job, compare
from measuring import print_header, print_row
from suites import SUITES

import certalg


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--suite", action="append", choices=SUITES, help="only this one; may be repeated")
    parser.add_argument("--only", default="", metavar="TEXT", help="only jobs whose name contains this")
    parser.add_argument("--repeat", type=int, default=5, help="runs per median")
    parser.add_argument("--limit", type=float, default=90, help="most seconds that a peer may take")
    parser.add_argument("--elementary", nargs="+", type=Path, metavar="FILE", help="factor these instead")
    options = parser.parse_args()
    suites = [SUITES[name]() for name in options.suite or SUITES]
    if options.elementary:
        suites = [(Job(path.name, partial(certalg.factor_elementary, path)) for path in options.elementary)]
    for suite in suites:
        print_header(*COLUMNS)
        for job in suite:
            if options.only in job.name:
                print_row(compare(job, options.repeat, options.limit))
    if not (options.suite or options.only or options.elementary):
        growth.main()


if __name__ == "__main__":
    main()
