"""The jobs, by subject."""

from collections.abc import Callable, Iterator
from functools import partial

import families
import peers
from comparing import Job
from measuring import measure

import certalg


def inverses() -> Iterator[Job]:
    for shape in ((2, 3, 1, 4), (3, 4, 1, 3), (2, 4, 2, 4), (3, 4, 1, 4), (2, 3, 1, 8)):
        matrix = families.dense(*shape)
        command = f"T = lift(F, {'ideal(1)' if shape[2] == 1 else f'freemodule({shape[2]})'})"
        yield _beside_singular(
            f"Left inverse {shape}", partial(certalg.left_inverse, matrix), matrix, command
        )
    matrix = families.dense(3, 4, 2, 4)
    yield _beside_singular(
        "No inverse (3, 4, 2, 4)", partial(certalg.left_inverse, matrix), matrix, "G = std(F)"
    )


def bases() -> Iterator[Job]:
    ideals = {f"katsura-{size}": families.katsura(size) for size in (6, 7, 8)}
    ideals |= {"cyclic-6": families.cyclic(6), "katsura-7 over GF(32003)": families.katsura(7, "GF(32003)")}
    size = 'string(size(string(T)) div 1000) + " kB"'
    for name, ideal in ideals.items():
        ours = partial(certalg.groebner, ideal)
        yield _beside_singular(f"Basis, {name}", ours, ideal, "G = liftstd(F, T)", size)
        yield _beside_singular(f"Basis, {name}", ours, ideal, "option(redSB); G = std(F)")
        yield Job(f"Basis, {name}", ours, "msolve", partial(peers.msolve_basis, ideal))
    for name in ("katsura-6", "cyclic-6"):
        yield Job(
            f"Basis, {name}",
            partial(certalg.groebner, ideals[name]),
            "SymPy",
            partial(peers.sympy_basis, ideals[name]),
        )
    quintics = families.dense(3, 3, 1, 5)
    target = families.dense(3, 1, 3, 2, seed=1) @ quintics
    yield _beside_singular(
        "Syzygies, three quintics", partial(certalg.syzygies, quintics), quintics, "module S = syz(F)"
    )
    yield _beside_singular(
        "Lift, three quintics",
        partial(certalg.lift, quintics, target),
        quintics,
        f"T = lift(F, ideal({target[0, 0]}))",
    )


def _beside_singular(
    name: str, ours: Callable[[], certalg.Result], matrix: certalg.Matrix, command: str, note: str = '""'
) -> Job:
    function = command.partition("= ")[2].partition("(")[0]
    return Job(name, ours, f"Singular `{function}`", partial(peers.singular, matrix, command, note=note))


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


def audits() -> Iterator[Job]:
    for name, ideal in (("katsura-7", families.katsura(7)), ("cyclic-6", families.cyclic(6))):
        audit = partial(certalg.audit, "groebner", ideal, certalg.groebner(ideal).value)
        yield Job(
            f"Audit a basis, {name}",
            audit,
            "`certalg.groebner`",
            partial(_own_time, partial(certalg.groebner, ideal)),
        )


def _own_time(job: Callable[[], certalg.Result], limit: float) -> peers.Timing:
    return peers.Timing(measure(job, limit).seconds)


SUITES: dict[str, Callable[[], Iterator[Job]]] = {
    suite.__name__: suite for suite in (inverses, bases, completion, stability, factorization, audits)
}
