"""Positivstellensatz identities, which show that a system has no real solution. See proofs/squares.md."""

from collections.abc import Iterable
from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_rational
from ...syntax.polynomial_notation import read_polynomial
from .sign_systems import Condition, System


class _Term(NamedTuple):
    """weight * base^2 * the product of the factors, which is not negative at any solution."""

    factors: list[Condition]
    weight: Rational
    base: Polynomial


def check_identity(evidence: Node, system: System) -> None:
    """monoid + cone + ideal = 0, though at a solution the first is positive and no other is negative."""
    steps, monoid, cone, ideal = evidence.beside_method("steps", "monoid", "cone", "ideal")
    for lemma in steps.items():
        system = _with_consequences(lemma, system)
    strict = [_condition(place, system) for place in monoid.items()]
    is_strict = all(relation == ">" for _, relation in strict)
    require("identity.monoid", is_strict, "a factor of the monoid is not a strict inequality")
    total = _product(strict, system) + _cone(_read_terms(cone, system), system) + _ideal(ideal, system)
    require("identity.sum", not total, "the monoid, the cone and the ideal do not add up to zero")


def _with_consequences(lemma: Node, system: System) -> System:
    """If cone + ideal = 0, each term of the cone is zero at a solution, which adds an equality."""
    cone, ideal = lemma.fields("cone", "ideal")
    terms = _read_terms(cone, system)
    total = _cone(terms, system) + _ideal(ideal, system)
    require("identity.lemma", not total, "the cone and the ideal of a lemma do not add up to zero")
    conditions = list(system.conditions)
    for factors, _, base in terms:
        may_vanish = [factor for factor in factors if factor.relation != ">"]
        conditions.append(Condition(base * _product(may_vanish, system), "="))
    return System(system.ring, conditions)


def _read_terms(cone: Node, system: System) -> list[_Term]:
    terms = []
    for item in cone.items():
        places, weight_node, base = item.fields("factors", "weight", "base")
        weight = read_rational(weight_node)
        require("identity.weights", weight > 0, "the weight of a square is not positive")
        factors = [_condition(place, system) for place in places.items()]
        terms.append(_Term(factors, weight, read_polynomial(base, system.ring)))
    return terms


def _cone(terms: list[_Term], system: System) -> Polynomial:
    total = system.ring.zero
    for factors, weight, base in terms:
        total += (base * base).scaled(weight) * _product(factors, system)
    return total


def _ideal(ideal: Node, system: System) -> Polynomial:
    total = system.ring.zero
    for item in ideal.items():
        place, cofactor = item.items(2)
        f, relation = _condition(place, system)
        require("identity.ideal", relation == "=", "a generator of the ideal is not an equality")
        total += read_polynomial(cofactor, system.ring) * f
    return total


def _condition(place: Node, system: System) -> Condition:
    return system.conditions[place.integer(below=len(system.conditions))]


def _product(factors: Iterable[Condition], system: System) -> Polynomial:
    product = system.ring.one
    for f, _ in factors:
        product *= f
    return product
