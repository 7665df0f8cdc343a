"""solve."""

import argparse
from cmath import isfinite
from typing import Any

import certalg
from certalg.algebra import QQ
from certalg.cli.options import Command, add_input, ring_of
from certalg.cli.solving import Answer, add_solver


def _configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser, "the equations, one on each line")
    parser.add_argument("--real", action="store_true", help="print only the real solutions")
    parser.add_argument("--width", metavar="W", help="also print rational bounds that are this close")
    add_solver(parser, _solve)


def _solve(options: argparse.Namespace) -> Answer:
    from certalg.formats.numbers import read_number

    width = None if options.width is None else read_number(options.width, "--width", positive=True)
    result = certalg.solve(options.file, **ring_of(options))
    shown = [solution for solution in result.value or [] if solution.is_real or not options.real]
    if options.json:
        return result, {"solutions": [_record(solution, width) for solution in shown] if result else None}
    return result, {f"solution {k}": _line(solution, width) for k, solution in enumerate(shown, start=1)}


def _record(solution: "certalg.Solution", width: Any) -> dict[str, Any]:
    record = {
        "exact": dict(solution),
        "approximate": {name: _parts(z) for name, z in solution.approximate().items()},
        "real": solution.is_real,
        "multiplicity": solution.multiplicity,
    }
    if width is not None:
        record["box"] = {name: list(map(_ends, box)) for name, box in solution.box(width).items()}
    return record


def _parts(z: complex) -> list[float] | None:
    """JSON has no infinity."""
    return [z.real, z.imag] if isfinite(z) else None


def _ends(interval: tuple[Any, Any]) -> list[str]:
    """Python's own integers refuse to print many digits."""
    return [str(QQ.scalar(end)) for end in interval]


def _line(solution: "certalg.Solution", width: Any) -> str:
    notes = ["real" if solution.is_real else "not real"]
    if solution.multiplicity > 1:
        notes.append(f"multiplicity {solution.multiplicity}")
    lines = [", ".join(f"{name} = {value}" for name, value in solution.items()) + f" ({', '.join(notes)})"]
    if width is not None:
        for name, box in solution.box(width).items():
            real, imaginary = (f"[{', '.join(_ends(side))}]" for side in box)
            lines.append(
                f"  {name} in {real}" if solution[name].is_real else f"  {name} in {real} + {imaginary}*I"
            )
    return "\n".join(lines)


COMMAND = Command(
    "solve",
    "find all complex solutions of polynomial equations",
    (
        "printf 'x^2 + y^2 - 1\\nx - y\\n' | certalg solve -o F.cert.json",
        "certalg solve F.txt --real --width 1e-30",
    ),
    _configure,
)
