"""The jobs, by subject."""

from collections.abc import Callable, Iterator
from functools import partial

import families
import peers
from comparing import Job

import certalg


def completion() -> Iterator[Job]:
    for degree in (2, 3, 4):
        column = families.dense(2, 3, 1, degree, low=1, high=9)
        reached = max(f.degree() for row in certalg.complete(column).inverse for f in row)
        yield Job(
            f"Complete (2, 3, 1, {degree}), inverse of degree {reached}",
            partial(certalg.complete, column),
            "M2 `qsAlgorithm`",
            partial(peers.macaulay2_completion, column),
        )
    for shape in ((2, 4, 2, 2), (3, 4, 1, 2)):
        yield Job(f"Complete {shape}", partial(certalg.complete, families.dense(*shape, low=1, high=9)))
    yield Job("Elementary, 98×98 over GF(2)", partial(certalg.factor_elementary, families.sheared(98, 300)))


SUITES: dict[str, Callable[[], Iterator[Job]]] = {"completion": completion}
