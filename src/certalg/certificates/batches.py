"""Verifying many certificates, each under limits, on any executor."""

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any, SupportsFloat, SupportsInt

from certalg.algebra.fields import as_integer
from certalg.certificates.certificate import Certificate
from certalg.errors import CertalgError, InputError, LimitExceeded
from certalg.inputs import PathsInput
from certalg.isolation import run_isolated
from certalg.verifier import Verdict, verify_bytes

SUFFIXES = (".cert.json", ".cert.json.gz")
_FILES_PER_PROCESS, _BYTES_PER_PROCESS = 128, 2**18


def verify_many(
    paths: PathsInput,
    *,
    executor: Executor | None = None,
    jobs: SupportsInt | None = None,
    timeout: SupportsFloat | None = 300,
    memory: SupportsInt | None = None,
) -> Iterator[tuple[Path, Verdict]]:
    """Check many certificate files in parallel, each under limits.

    Args:
        paths: A path or a list of them. Folders are searched for `*.cert.json` and `*.cert.json.gz`.
        executor: Any `concurrent.futures` executor, which is sent the files' bytes. By default the work is
            done on this machine.
        jobs: How many tasks run at once. By default, one for each processor.
        timeout: The seconds that each file has, or None for no limit.
        memory: The bytes of memory that each file has.

    Returns:
        An iterator over each file's path and `Verdict`, in order. A file that cannot be read, passes a limit
            or kills its process gets a verdict that says so.

    Examples:
        >>> from certalg import verify_many
        >>> all(verdict for path, verdict in verify_many("proofs/samples"))
        True
    """
    if jobs is not None and (as_integer(jobs) or 0) < 1:
        raise InputError(f"jobs must be a positive integer, not {jobs!r}")
    if timeout is not None and not (isinstance(timeout, Real) and float(timeout) > 0):
        raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}")
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else list(map(Path, paths))
    if next(_files(given), None) is None:
        raise InputError(
            f"no certificates were found in {', '.join(map(str, given))[:200] or 'an empty list'}"
        )
    work = partial(
        _verify_group, None if timeout is None else float(timeout), None if memory is None else int(memory)
    )
    return _verdicts(_files(given), executor, as_integer(jobs) or os.cpu_count() or 1, work)


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        if not os.path.isdir(path):
            yield path
            continue
        unreadable: list[Any] = []
        for folder, folders, names in os.walk(path, onerror=unreadable.append):
            folders.sort()
            yield from (Path(folder, name) for name in sorted(names) if name.endswith(SUFFIXES))
        yield from (Path(error.filename) for error in unreadable)


def _verdicts(
    files: Iterator[Path], executor: Executor | None, jobs: int, work: Any
) -> Iterator[tuple[Path, Verdict]]:
    pending: deque[tuple[list[Path], Future[list[Verdict]]]] = deque()
    with nullcontext(executor) if executor else ThreadPoolExecutor(jobs) as pool:
        try:
            for paths, contents in _groups(files):
                pending.append((paths, pool.submit(work, contents)))
                if len(pending) > 2 * jobs:
                    yield from _collected(*pending.popleft())
            while pending:
                yield from _collected(*pending.popleft())
        finally:
            for _, future in pending:
                future.cancel()


def _groups(files: Iterator[Path]) -> Iterator[tuple[list[Path], list[bytes | Verdict]]]:
    """Small files share a process, since starting one costs more than checking them."""
    paths: list[Path] = []
    contents: list[bytes | Verdict] = []
    size = 0
    for path in files:
        try:
            if os.path.exists(path) and not os.path.isfile(path):
                raise InputError(f"cannot read {path}: it is not a regular file")
            contents.append(data := Certificate.load(path).data)
            size += len(data)
        except InputError as error:
            contents.append(Verdict("malformed", str(error)))
        paths.append(path)
        if len(paths) == _FILES_PER_PROCESS or size > _BYTES_PER_PROCESS:
            yield paths, contents
            paths, contents, size = [], [], 0
    if paths:
        yield paths, contents


def _collected(paths: list[Path], future: Future[list[Verdict]]) -> Iterator[tuple[Path, Verdict]]:
    try:
        verdicts = future.result()
    except Exception as error:  # the executor lost its worker
        verdicts = [Verdict("error", f"the worker failed: {error!r}")] * len(paths)
    return zip(paths, verdicts, strict=True)


def _verify_group(
    timeout: float | None, memory: int | None, contents: list[bytes | Verdict]
) -> list[Verdict]:
    """If the group fails, each file gets a process and the limits to itself."""
    try:
        return run_isolated(partial(_verify_each, contents), timeout, memory)
    except CertalgError as error:
        if len(contents) == 1:
            return [Verdict("limit" if isinstance(error, LimitExceeded) else "error", str(error))]
    return [verdict for content in contents for verdict in _verify_group(timeout, memory, [content])]


def _verify_each(contents: list[bytes | Verdict]) -> list[Verdict]:
    return [content if isinstance(content, Verdict) else verify_bytes(content) for content in contents]
