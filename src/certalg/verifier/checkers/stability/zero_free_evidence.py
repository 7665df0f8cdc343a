"""Evidence that a polynomial has no zero in the closed unit polydisc. See proofs/stability.md."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring, require_room
from ...arithmetic.magnitudes import approximate, norm, real_form, signs
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_PRECISION
from ...syntax.polynomial_notation import read_integer, read_polynomial


def check_no_zero(evidence: Node, f: Polynomial) -> None:
    method = evidence.field("method").choice(("inverse", "lattice", "subdivision", "resultant"))
    f, ring = real_form(f), f.ring
    if method == "inverse":
        residual(evidence.fields("method", "inverse")[1], f)
        return
    used = [k for k, degree in enumerate(f.degrees()) if degree]
    f = f.mapped(ring.with_variables([ring.variables[k] for k in used]), lambda e: [e[k] for k in used])
    extra = {"lattice": (), "subdivision": ("cells",), "resultant": ("cells", "resultant")}[method]
    _, bits, reflections, *parts = evidence.fields("method", "bits", "reflections", *extra)
    line = ring.with_variables("u")
    _check_lattice(f.mapped(line, lambda e: [sum(e)]), bits.integer(MAX_PRECISION), reflections)
    if method == "subdivision":
        _check_cells(parts[0], _on_torus(f), f.degrees())
        return
    require("stable.variables", len(used) <= 1 + len(parts) // 2, "the method covers fewer variables")
    if method == "resultant":
        resultant = read_polynomial(parts[1], line)
        check_resultant(f.mapped(ring.with_variables("uv"), lambda e: [*e, 0, 0][:2]), resultant)
        u, v = (plane := ring.with_variables("uv")).gens()
        form = homogeneous(resultant, plane, [((u - v).scaled(2), u + v)])
        _check_cells(parts[0], iter([(form, plane.zero)]), resultant.degrees())


def residual(node: Node, f: Polynomial) -> tuple[Polynomial, flint.fmpq]:
    """An approximate inverse Q, and a bound below 1 on the norm of 1 - f Q."""
    inverse = read_polynomial(node, f.ring)
    distance = norm(f.ring.one - f * inverse)
    require("stable.inverse", distance < 1, "the norm of 1 - B * Q is not below 1")
    return inverse, distance


def _check_lattice(f: Polynomial, bits: int, reflections: Node) -> None:
    """Build a stable polynomial from reflection coefficients, with a lower bound for it on the circle."""
    (degree,), terms = f.degrees(), approximate(f, bits)
    items = reflections.items(degree)
    wanted = [int(terms[k,][0]) if (k,) in terms else 0 for k in range(degree + 1)]
    built, margin = wanted[:1], abs(wanted[0])
    for k in map(read_integer, items):
        require_room(len(built) * (k.bit_length() + built[-1].bit_length()))
        built.append(0)
        built = [a + (k * b >> bits) for a, b in zip(built, reversed(built), strict=True)]
        margin = (margin * max(2**bits - abs(k), 0) >> bits) - len(built)
    distance = sum(abs(a - b) + 3 for a, b in zip(built, wanted, strict=True))
    require(
        "stable.lattice", distance < margin, "the lattice is not stable, or not near enough to B(u, ..., u)"
    )


def homogeneous(
    f: Polynomial, ring: Ring, fractions: Sequence[tuple[Polynomial, Polynomial]], degrees: Sequence[int] = ()
) -> Polynomial:
    """f(p1/q1, ...) times each q to the degree of its variable."""
    degrees = degrees or f.degrees()
    doubled = f.ring.with_variables([f"w{k}" for k in range(2 * len(degrees))])
    form = f.mapped(doubled, lambda e: [a for k, d in zip(e, degrees, strict=True) for a in (k, d - k)])
    return form.substituted(ring, [part for fraction in fractions for part in fraction])


def split_complex(f: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The real and the imaginary part, where the last variable stands for i."""
    i = f.ring.gens()[-1].body
    require_room(f.degrees()[-1] * len(f.body) * f.term_bytes)
    imaginary, real = divmod(f.body % (i * i + 1), i)
    return f.ring.of(real), f.ring.of(imaginary)


def _on_torus(f: Polynomial) -> Iterator[tuple[Polynomial, Polynomial]]:
    """For z = ±(u + iv)/(u - iv) with u, v >= 0, which is a half circle. The first sign is +."""
    count = len(f.ring.variables)
    ring = f.ring.with_variables([f"w{k}" for k in range(2 * count + 1)])
    *w, i = ring.gens()
    form = homogeneous(f, ring, list(zip(w[::2], w[1::2], strict=True)))
    for chart in product(*[(1, -1) if k else (1,) for k in range(count)]):
        real, imaginary = form, ring.zero
        for k, side in enumerate(chart):
            u, v = w[2 * k : 2 * k + 2]
            images = [*w[: 2 * k], (u + i * v).scaled(side), u - i * v, *w[2 * k + 2 :], i]
            real, imaginary = split_complex((real + i * imaginary).substituted(ring, images))
        yield real, imaginary


def _check_cells(node: Node, charts: Iterator[tuple[Polynomial, Polynomial]], degrees: list[int]) -> None:
    """Each item halves the current cell in a variable, or shows that it maps into a half plane."""
    items = node.items()[::-1]
    if 2 * sum(isinstance(item.value, list) for item in items) <= len(items):
        node.refuse("a cell is not covered")
    for chart in charts:
        ring, cells = chart[0].ring, [chart]
        while cells:
            if not items:
                node.refuse("a cell is not covered")
            item, cell = items.pop(), cells.pop()
            if isinstance(item.value, list):
                a, b = map(read_integer, item.items(2))
                positive = signs(cell[0].scaled(a) + cell[1].scaled(b)).count(1) == prod(
                    d + 1 for d in degrees
                )
                require("stable.cell", positive, f"the coefficients of {item.place} are not all positive")
                continue
            k = 2 * item.integer(len(degrees))
            for near, far in ((k + 1, k), (k, k + 1)):
                images = list(ring.context.gens())
                images[near] = 2 * images[near] + images[far]
                cells.append((ring.of(cell[0].body.compose(*images)), ring.of(cell[1].body.compose(*images))))
    if items:
        items[-1].refuse("there is no cell left for this item")


def reflected(f: Polynomial) -> Polynomial:
    degrees = f.degrees()
    return f.mapped(f.ring, lambda e: [d - k for d, k in zip(degrees, e, strict=True)])


def check_resultant(f: Polynomial, claimed: Polynomial) -> None:
    """The resultant in v of a real f(u, v) and its reflection is u^N claimed(u + 1/u), N = deg_u deg_v."""
    (width, height), mirror, agreeing = f.degrees(), reflected(f), 0
    size = width * height
    require_room(size * (size * width.bit_length() + height * f.term_bytes))
    for u in range(1, size + 2 * width + 2) if height else ():
        first, second = (f.ring.of(g.body.subs({0: u})) for g in (f, mirror))
        if agreeing <= size and first.degrees()[1] == second.degrees()[1] == height:
            value = claimed.substituted(f.ring, [f.ring.one.scaled(u + flint.fmpq(1, u))]).scaled(u**size)
            agreeing += f.ring.of(first.body.resultant(second.body, 1)) == value
    right = height > 0 and claimed.degrees()[0] <= size < agreeing
    require("stability.resultant", right, "this is not the resultant of B and its reflection")
