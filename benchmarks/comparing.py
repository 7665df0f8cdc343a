"""One row of a table: a job of certalg's, and the same job in another system."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from measuring import measure
from peers import Timing

import certalg

COLUMNS = ("Job", "certalg, s", "Check, s", "Peak, MB", "Certificate, kB", "Peer", "Peer, s", "Speed-up")
_REPEATED_PEER_SECONDS = 2
_LEAST_LIMIT, _ENOUGH_SPEED_UP = 15, 120


@dataclass(frozen=True)
class Job:
    """`peer` takes a time limit, and gives None if the system is not installed."""

    name: str
    ours: Callable[[], certalg.Result]
    peer_name: str = ""
    peer: Callable[[float], Timing | None] = lambda limit: None


def compare(job: Job, repeat: int, limit: float) -> list[str]:
    """Medians. A slow peer runs once."""
    runs = [measure(job.ours) for _ in range(repeat)]
    seconds = median(run.seconds for run in runs)
    cells = [
        job.name,
        _short(seconds),
        _short(median(run.verification for run in runs)),
        f"{max(run.megabytes for run in runs):.0f}",
        f"{runs[0].certificate_bytes / 1000:,.0f}",
    ]
    # Once a peer is this much slower, a longer wait shows nothing more.
    limit = min(limit, max(_LEAST_LIMIT, seconds * _ENOUGH_SPEED_UP))
    first = job.peer(limit)
    if first is None:
        return [*cells, job.peer_name and f"{job.peer_name}: not installed", "", ""]
    others = [job.peer(limit) for _ in range(repeat - 1) if first.seconds < _REPEATED_PEER_SECONDS]
    theirs = median(timing.seconds for timing in (first, *others) if timing)
    bound, name = "" if first.finished else "> ", ", ".join(filter(None, (job.peer_name, first.note)))
    return [*cells, name, bound + _short(theirs), bound + _short(theirs / seconds)]


def _short(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.2g}"
