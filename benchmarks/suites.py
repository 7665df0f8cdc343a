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


def stability() -> Iterator[Job]:
    for sizes in ((8, 8), (12, 12), (16, 16), (3, 3, 3)):
        f = families.lossless(sizes)
        yield Job(
            f"Stable, degree {sizes}", partial(certalg.is_stable, f), "QEPCAD", partial(peers.qepcad_torus, f)
        )
    for name, largest in (("Stable", 0.999), ("Unstable", 1.001)):
        yield Job(f"{name}, order 200", partial(certalg.is_stable, families.long_recursion(200, largest)))


def factorization() -> Iterator[Job]:
    for size, degree in ((3, 1), (2, 2)):
        first, second = (families.dense(2, size, size, degree, seed, -9, 9) for seed in (0, 1))
        split = partial(certalg.factor_matrix, first @ second, [first.det(), second.det()])
        yield Job(f"Split a product of two {size}×{size} matrices of degree {degree}", split)
        swapped = partial(certalg.factor_matrix, first @ second, [second.det(), first.det()])
        yield Job(f"The same {size}×{size} product, in the other order", swapped)


SUITES: dict[str, Callable[[], Iterator[Job]]] = {
    suite.__name__: suite for suite in (completion, stability, factorization)
}
