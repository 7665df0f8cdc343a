"""One row of a table: a job of certalg's, and the same job in another system."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from measuring import measure
from peers import Timing

import certalg

COLUMNS = ("Job", "certalg, s", "Check, s", "Peak, MB", "Certificate, kB", "Peer", "Peer, s", "Speed-up")
_REPEATED_PEER_SECONDS = 3
_LEAST_LIMIT, _ENOUGH_SPEED_UP = 15, 150


@dataclass(frozen=True)
class Job:
    """`peer` takes a time limit, and gives None if the system is not installed."""

    name: str
    ours: Callable[[], certalg.Result]
    peer_name: str = ""
    peer: Callable[[float], Timing | None] = lambda limit: None


def compare(job: Job, repeat: int, limit: float) -> list[str]:
    """The two take turns, so that a change in the machine's speed affects both. A slow peer runs once."""
    runs = [measure(job.ours)]
    # Once a peer is this much slower, a longer wait shows nothing more.
    limit = min(limit, max(_LEAST_LIMIT, runs[0].seconds * _ENOUGH_SPEED_UP))
    timings = [first] if (first := job.peer(limit)) else []
    for _ in range(repeat - 1):
        runs.append(measure(job.ours))
        if first:
            timings.append((first.seconds < _REPEATED_PEER_SECONDS and job.peer(limit)) or first)
    cells = [
        job.name,
        _short(median(run.seconds for run in runs)),
        _short(median(run.verification for run in runs)),
        f"{max(run.megabytes for run in runs):.0f}",
        f"{runs[0].certificate_bytes / 1000:,.0f}",
    ]
    if first is None:
        return [*cells, job.peer_name and f"{job.peer_name}: not installed", "", ""]
    ratio = median(timing.seconds / run.seconds for timing, run in zip(timings, runs, strict=True))
    bound, name = "" if first.finished else "> ", ", ".join(filter(None, (job.peer_name, first.note)))
    return [*cells, name, bound + _short(median(timing.seconds for timing in timings)), bound + _short(ratio)]


def _short(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.2g}"
