"""Time grevlex bases of the systems in a file, beside Singular's `std` and `liftstd` and msolve.

The file is a JSON list of objects with an `id`, the `variables`, and the polynomials as `input`.
All times are CPU seconds, and certalg's include reading and verification.
"""

import argparse
import json
import re
import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import peers
from measuring import print_header, print_row
from peers import Timing
from processes import run_limited

import certalg

_LEAST_ALLOWANCE = 5
_TIMES_STD = 10
_CLOCK_TICK = 0.001  # a shorter run may be timed as 0
_PEERS: dict[str, Callable[[certalg.Matrix, float], Timing | None]] = {
    "std": partial(peers.singular_cpu, command="option(redSB); G = std(F)"),
    "liftstd": partial(peers.singular_cpu, command="option(redSB); G = liftstd(F, T)"),
    "msolve": partial(peers.msolve_basis, least_seconds=0),
}


@dataclass(frozen=True)
class Outcome:
    """A run that is not solved counts with its allowance. A peer that failed has no timing."""

    name: str
    seconds: float
    megabytes: float
    elements: int | None
    fault: str
    timings: dict[str, Timing]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--only", default="", metavar="TEXT", help="only systems whose id contains this")
    parser.add_argument("--field", default="QQ", help="QQ, or a prime field such as GF(32003)")
    parser.add_argument("--peer", action="append", choices=_PEERS, help="only this one; may be repeated")
    parser.add_argument("--limit", type=float, default=30, help="most seconds that std may take")
    parser.add_argument(
        "--least", type=float, default=0.1, help="a ratio counts where the peer needs this many seconds"
    )
    options = parser.parse_args()
    try:
        systems = [system for system in _read(options.file) if options.only in system["id"]]
    except (OSError, ValueError) as error:
        parser.error(f"{options.file}: {error}")
    if not systems:
        parser.error(f"{options.file} has no such system")
    names = _installed([name for name in _PEERS if name in (options.peer or _PEERS)])
    print_header("System", "Elements", "certalg, s", "Peak, MB", *(f"{name}, s" for name in names), "Note")
    outcomes = []
    for system in systems:
        outcome = _compare({**system, "field": options.field}, names, options.limit)
        outcomes.append(outcome)
        print_row(_cells(outcome, names))
    _summarize(outcomes, names, options.least)
    return 1 if any(outcome.fault.startswith("error") for outcome in outcomes) else 0


def _read(path: Path) -> list[dict[str, Any]]:
    systems = json.loads(path.read_bytes())
    if not isinstance(systems, list):
        raise ValueError("expected a list of systems")
    for index, system in enumerate(systems):
        for key, kind in (("id", str), ("variables", list), ("input", list)):
            if not isinstance(system, dict) or not isinstance(system.get(key), kind):
                raise ValueError(f"system {index} needs {key!r}, a {'string' if kind is str else 'list'}")
    return systems


def _installed(names: list[str]) -> list[str]:
    found = []
    for name in names:
        if peers.msolve_program() if name == "msolve" else shutil.which("Singular"):
            found.append(name)
        else:
            print(f"Skipping {name}: {'msolve' if name == 'msolve' else 'Singular'} is not installed.")
    return found


def _compare(system: dict[str, Any], names: list[str], limit: float) -> Outcome:
    try:
        ideal = _with_plain_names(system)
    except certalg.CertalgError as error:
        return Outcome(system["id"], 0, 0, None, f"error: {error}", {})
    timings = {}
    for name in names:
        try:
            if timing := _PEERS[name](ideal, limit=limit if name == "std" else _allowance(timings)):
                timings[name] = timing
        except (RuntimeError, certalg.InputError) as error:
            print(f"{system['id']}: {error}", file=sys.stderr)
    allowance = _allowance(timings)
    worker = [sys.executable, str(Path(__file__).with_name("one_system.py"))]
    ended = run_limited(worker, json.dumps(system), allowance)
    found = re.search(r"SECONDS (\S+) ELEMENTS (\d+)", ended.output)
    if found and float(found[1]) <= allowance:
        return Outcome(system["id"], float(found[1]), ended.megabytes, int(found[2]), "", timings)
    fault = "late"
    if not (found or ended.ran_out_of_time):
        fault = "error: " + (ended.output.strip().rpartition("\n")[2] or f"status {ended.status}")
    return Outcome(system["id"], allowance, ended.megabytes, None, fault, timings)


def _allowance(timings: dict[str, Timing]) -> float:
    """The seconds that certalg has, and each peer after `std`."""
    return max(_LEAST_ALLOWANCE, _TIMES_STD * timings["std"].seconds if "std" in timings else 0)


def _with_plain_names(system: dict[str, Any]) -> certalg.Matrix:
    """The system's own names may be reserved words of a peer."""
    given = certalg.matrix(system["input"], variables=system["variables"], field=system["field"])
    ring = certalg.Ring([f"x{k}" for k in range(len(given.ring.variables))], given.ring.field)
    return certalg.Matrix(ring, [[ring.from_terms(f.terms())] for row in given for f in row], 1)


def _cells(outcome: Outcome, names: list[str]) -> list[object]:
    own = Timing(outcome.seconds, finished=not outcome.fault)
    return [
        outcome.name,
        "" if outcome.elements is None else outcome.elements,
        _seconds(None if outcome.fault.startswith("error") else own),
        f"{outcome.megabytes:.0f}",
        *(_seconds(outcome.timings.get(name)) for name in names),
        outcome.fault,
    ]


def _seconds(timing: Timing | None) -> str:
    if timing is None:
        return "failed"
    return f"{timing.seconds:.3f}" if timing.finished else f"> {timing.seconds:.3g}"


def _summarize(outcomes: list[Outcome], names: list[str], least: float) -> None:
    unsolved = [outcome.name for outcome in outcomes if outcome.fault]
    allowance = (
        f"max({_LEAST_ALLOWANCE} s, {_TIMES_STD} x std)" if "std" in names else f"{_LEAST_ALLOWANCE} s"
    )
    print(f"\nSolved within {allowance}: {len(outcomes) - len(unsolved)} of {len(outcomes)}.")
    if unsolved:
        print(f"Not solved: {', '.join(unsolved)}.")
    largest = max(outcomes, key=lambda outcome: outcome.megabytes)
    print(f"Peak memory: {largest.megabytes:.0f} MB, on {largest.name}.")
    for name in names:
        ratios = [
            max(outcome.seconds, _CLOCK_TICK) / timing.seconds
            for outcome in outcomes
            if (timing := outcome.timings.get(name)) and timing.seconds > least
        ]
        if ratios:
            scope = f"geometric mean of the {len(ratios)} where it needs over {least:g} s"
            print(f"Time as a multiple of {name}'s: {geometric_mean(ratios):.3g} ({scope}).")
        else:
            print(f"Time as a multiple of {name}'s: it needs over {least:g} s on no system.")


if __name__ == "__main__":
    sys.exit(main())
