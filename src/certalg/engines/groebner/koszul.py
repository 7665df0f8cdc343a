"""The syzygies of a regular sequence, which need no basis of the ideal itself.

Regularity is read off a basis of the top forms, modulo a prime and on a subspace. See proofs/syzygies.md.
"""

import random
from collections.abc import Sequence
from itertools import combinations
from math import prod
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial, PrimeField, Ring
from certalg.algebra.fields import common_denominator
from certalg.engines.groebner.history import Derivation
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import dimension, support
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.isolation import report

_PRIME_BITS = 22
# On a random subspace the forms are dense, and their basis grows with the product of their degrees.
_LARGEST_DENSE_PRODUCT = 300
_RANDOM_SUBSPACES = 3


def koszul_syzygies(
    generators: Matrix, screening_field: PrimeField | None
) -> tuple[Matrix, dict[str, Any]] | None:
    """The Koszul relations and their evidence, if they are seen to generate and none is redundant."""
    ring = generators.ring
    if generators.shape[1] != 1 or not 2 <= len(generators) <= len(ring.variables):
        return None
    cleared, _ = cleared_rows(generators)
    if any(f.degree() < 1 for (f,) in cleared):
        return None
    report("Looking for a regular sequence")
    regular = _regularity(Matrix(cleared.ring, [[_top_form(f)] for (f,) in cleared], 1), screening_field)
    if regular is None:
        return None
    # At a common zero the relations are a minimal set. In a polynomial ring regular forms ensure one.
    if ring.laurent and len(generators) > 2 and not _has_a_zero(generators, screening_field):
        return None
    rows: list[list[Polynomial]] = []
    steps = []
    for i, j in combinations(range(len(generators)), 2):
        row = [ring.zero] * len(generators)
        row[i] = generators[j, 0]
        row[j] = -generators[i, 0]
        unit = _normalizing_unit(ring, row)
        steps.append({len(rows): 1 / unit})
        rows.append([unit * f for f in row])
    derivation = Derivation(ring, len(rows), steps, list(range(len(rows), 2 * len(rows))))
    evidence = {"method": "koszul", "regular": regular, "derivation": derivation.evidence()}
    return Matrix(ring, rows, len(generators)), evidence


def _top_form(f: Polynomial) -> Polynomial:
    degree = f.degree()
    return f.ring.from_scalars({e: c for e, c in f.scalar_terms() if sum(e) == degree})


def _regularity(forms: Matrix, screening_field: PrimeField | None) -> dict[str, Any] | None:
    """Evidence that forms of positive degree are a regular sequence, if some is found."""
    if forms.ring.field != QQ:
        return _on_some_subspace(forms, screening_field)
    field = prime_field_for(forms, bits=_PRIME_BITS)
    integral = Matrix(forms.ring, [[f * common_denominator(f.raw.coeffs())] for (f,) in forms], 1)
    found = _on_some_subspace(matrix_modulo(integral, field), screening_field and field)
    return found and {"prime": str(field.modulus), **found}


def _on_some_subspace(forms: Matrix, screening_field: PrimeField | None) -> dict[str, Any] | None:
    """The cheapest first: as few coordinates as there are forms, all coordinates, then random subspaces."""
    ring = forms.ring
    count = len(forms)
    powers = {support(e) for (f,) in forms for e, _ in f.scalar_terms()}
    # On the axis of any other variable all the forms vanish.
    names = [name for k, name in enumerate(ring.variables) if frozenset([k]) in powers]
    if count == len(ring.variables):
        if len(names) < count:
            return None
        return _coprime_members(ModuleBasis.of(forms, screening_field), ring.gens)
    if len(names) >= count:
        subspace = Ring(names[:count], ring.field)
        kept = dict(zip(subspace.variables, subspace.gens, strict=True))
        images = [kept.get(name, subspace.zero) for name in ring.variables]
        if found := _on_subspace(forms, images, screening_field):
            return found
    basis = ModuleBasis.of(forms, screening_field)
    if found := _coprime_members(basis, ring.gens):
        return found
    if prod(f.degree() for (f,) in forms) > _LARGEST_DENSE_PRODUCT:
        return None
    if dimension([e.lead for e in basis.elements], 1, len(ring.variables)) > len(ring.variables) - count:
        return None
    subspace = Ring(ring.variables[:count], ring.field)
    generator = random.Random(0)
    for _ in range(_RANDOM_SUBSPACES):
        others = [
            sum((generator.randrange(100) * x for x in subspace.gens), subspace.zero)
            for _ in ring.variables[count:]
        ]
        if found := _on_subspace(forms, [*subspace.gens, *others], screening_field):
            return found
    return None


def _on_subspace(
    forms: Matrix, images: Sequence[Polynomial], screening_field: PrimeField | None
) -> dict[str, Any] | None:
    subspace = images[0].ring
    rows = []
    for (form,) in forms:
        total = subspace.zero
        for exponents, coefficient in form.scalar_terms():
            factors = [(image, e) for image, e in zip(images, exponents, strict=True) if e]
            if all(image for image, _ in factors):
                total += prod((image**e for image, e in factors), start=subspace.constant(coefficient))
        if not total:
            return None
        rows.append([total])
    return _coprime_members(ModuleBasis.of(Matrix(subspace, rows, 1), screening_field), images)


def _coprime_members(basis: ModuleBasis, images: Sequence[Polynomial]) -> dict[str, Any] | None:
    """Evidence from one element of the basis for each generator, with coprime leading monomials."""
    elements = basis.elements
    supports = [support(element.lead[1]) for element in elements]
    chosen: list[int] = []
    for index in sorted(range(len(elements)), key=lambda index: len(supports[index])):
        if all(supports[index].isdisjoint(supports[other]) for other in chosen):
            chosen.append(index)
    if len(chosen) != len(basis.generators):
        return None
    rows = basis.rows()
    return {
        "substitution": list(images),
        "members": [rows[index, 0] for index in chosen],
        "derivation": basis.derivation([elements[index].origin for index in chosen]).evidence(),
    }


def _has_a_zero(generators: Matrix, screening_field: PrimeField | None) -> bool:
    images = generators if screening_field is None else matrix_modulo(generators, screening_field)
    return not ModuleBasis.of(images, screening_field).is_everything()


def _normalizing_unit(ring: Ring, row: Sequence[Polynomial]) -> Polynomial:
    """The unit that makes a row polynomial and monic in grevlex, and then over QQ primitive."""
    _, (unit,) = cleared_rows(Matrix(ring, [row], len(row)))
    terms = [term for f in row for term in f.scalar_terms()]
    _, lead = max(terms, key=lambda term: (sum(term[0]), [-e for e in reversed(term[0])]))
    unit = unit / ring.constant(lead)
    return unit * ring(ring.field.clearing_factor([c for f in row for c in (unit * f).raw.coeffs()]))
