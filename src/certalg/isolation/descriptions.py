"""Objects of python-flint, SymPy and mpmath as plain data, with the function that makes the same one again.

Their own pickles do not exist, or say something else: SymPy calls a constructor on an object's `args`, so
that a `Poly` loses its domain, a `GroebnerBasis` is computed again, and an unevaluated quotient cancels.
"""

# SymPy has no public way to make an object without evaluating it.
# ruff: noqa: SLF001

import sys
from collections.abc import Callable, Sequence
from functools import lru_cache
from importlib import import_module
from types import MemberDescriptorType
from typing import Any, TypeAlias

import flint

# A function and its arguments. Objects among those are described in their turn.
Description: TypeAlias = tuple[Callable[..., Any], tuple[Any, ...]]

_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_CONTEXTS = (flint.fmpz_mpoly_ctx, flint.fmpq_mpoly_ctx, flint.nmod_mpoly_ctx, flint.fmpz_mod_mpoly_ctx)
# A hash differs between processes, and of the assumptions only the declared ones are sent.
_MADE_AFRESH = ("_mhash", "_assumptions")


def of_flint(value: Any) -> Description | None:
    cls: Any = type(value)
    if cls in _MULTIVARIATE:
        return _flint_polynomial, (value.context(), value.to_dict())
    if cls in _CONTEXTS:
        options = {"modulus": int(value.modulus())} if hasattr(value, "modulus") else {}
        return _flint_context, (cls, value.names(), options | {"ordering": value.ordering().value})
    if cls in (flint.fmpz_poly, flint.fmpq_poly):
        return cls, (value.coeffs(),)
    if cls in (flint.fmpz_mat, flint.fmpq_mat):
        return cls, (value.nrows(), value.ncols(), value.entries())
    if cls is flint.nmod:
        return cls, (int(value), value.modulus())
    if cls is flint.nmod_poly:
        return cls, (list(map(int, value.coeffs())), value.modulus())
    if cls is flint.nmod_mat:
        return cls, (value.nrows(), value.ncols(), list(map(int, value.entries())), value.modulus())
    if cls in (flint.fmpz_mod_ctx, flint.fmpz_mod_poly_ctx):
        return cls, (value.modulus(),)
    if cls is flint.fmpz_mod:
        # It does not tell its modulus.
        return cls, (int(value), flint.fmpz_mod_ctx(int(value * 0 - 1) + 1))
    if cls is flint.fmpz_mod_poly:
        return cls, (list(map(int, value.coeffs())), value.context())
    if cls is flint.fmpz_mod_mat:
        context = flint.fmpz_mod_ctx(value.modulus())
        return cls, (value.nrows(), value.ncols(), list(map(int, value.entries())), context)
    return None


def _flint_polynomial(context: Any, terms: dict[Any, Any]) -> Any:
    return context.from_dict(terms)


def _flint_context(cls: Any, names: tuple[str, ...], options: dict[str, Any]) -> Any:
    return cls.get(names, **options)


def of_mpmath(value: Any) -> Description | None:
    """Each of mpmath's contexts has classes of its own, which have no names to be found by."""
    if not type(value).__module__.startswith("mpmath."):
        return None
    if hasattr(value, "_mpf_"):
        return _mpmath_number, ("make_mpf", value._mpf_)
    if hasattr(value, "_mpc_"):
        return _mpmath_number, ("make_mpc", value._mpc_)
    return None


def _mpmath_number(maker: str, bits: Any) -> Any:
    return getattr(import_module("mpmath").mp, maker)(bits)


class SympyDescriber:
    """One for each pickle, since it remembers which subexpressions that holds."""

    def __init__(self) -> None:
        # Whoever holds an object of SymPy has imported it already.
        self._sympy: Any = sys.modules.get("sympy")
        self._listed: set[int] = set()

    def describe(self, value: Any) -> Description | None:
        if self._sympy is None:
            return None
        if not isinstance(value, self._sympy.Basic):
            return self._of_domain(value) or self._of_element(value)
        if isinstance(value, self._sympy.Atom) and not value._args:
            return None  # symbols and numbers pickle well, and constants such as I must stay singletons
        state = _state_of(value)
        if isinstance(value, self._sympy.GroebnerBasis):
            order = self._order(value.order, len(value.gens))
            state["_options"] = value._options.clone({"order": order})
        declared = value._assumptions.generator
        assumptions = None if declared == type(value).default_assumptions.generator else declared
        return _expression, (self._subexpressions(value), type(value), state, assumptions)

    def _subexpressions(self, root: Any) -> list[Any]:
        """Those not yet listed, innermost first, so that pickle does not recurse however deep they are."""
        found = []
        pending = [(root, iter(root._args))]
        while pending:
            node, arguments = pending[-1]
            for argument in arguments:
                if isinstance(argument, self._sympy.Basic) and id(argument) not in self._listed:
                    self._listed.add(id(argument))
                    pending.append((argument, iter(argument._args)))
                    break
            else:
                pending.pop()
                found.append(node)
        return found[:-1]

    def _of_domain(self, value: Any) -> Description | None:
        polys = self._sympy.polys
        if isinstance(value, polys.rings.PolyRing | polys.fields.FracField):
            return type(value), (value.symbols, value.domain, self._order(value.order, value.ngens))
        if isinstance(value, polys.domains.PolynomialRing):
            return type(value), (value.ring,)
        if isinstance(value, polys.domains.FractionField):
            return type(value), (value.field,)
        if isinstance(value, polys.domains.AlgebraicField):
            # The converter is a closure, which SymPy makes again when it is needed.
            state = {name: part for name, part in vars(value).items() if name != "_converter"}
            return _instance, (type(value), state)
        if isinstance(value, polys.domains.FiniteField):
            return type(value), (int(value.mod), value.sym)
        if isinstance(value, polys.domains.RealField | polys.domains.ComplexField):
            return type(value), (value.precision,)
        return None

    def _of_element(self, value: Any) -> Description | None:
        polys = self._sympy.polys
        if isinstance(value, polys.rings.PolyElement):
            return _ring_element, (value.ring, dict(value))
        if isinstance(value, polys.fields.FracElement):
            return _fraction, (value.field, value.numer, value.denom)
        if isinstance(value, polys.domains.modularinteger.ModularInteger):
            return _residue, (value.parent(), int(value.val))
        if isinstance(value, polys.domains.gaussiandomains.GaussianElement):
            return type(value), (value.x, value.y)
        if isinstance(value, polys.polyclasses.DMP):
            return polys.polyclasses.DMP, (value.to_list(), value.dom, value.lev)
        if isinstance(value, polys.matrices.DomainMatrix):
            return _domain_matrix, (value.to_dok(), value.shape, value.domain, value.rep.fmt)
        return None

    def _order(self, order: Any, count: int) -> Any:
        """The parts of a product order pick their exponents with functions, mostly lambdas."""
        if not isinstance(order, self._sympy.polys.orderings.ProductOrder):
            return order
        picks = [(part, _Pick(pick(tuple(range(count))))) for part, pick in order.args]
        return type(order)(*((self._order(part, len(pick.positions)), pick) for part, pick in picks))


class _Pick:
    def __init__(self, positions: Sequence[int]) -> None:
        self.positions = tuple(positions)

    def __call__(self, exponents: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(exponents[position] for position in self.positions)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Pick) and self.positions == other.positions

    def __hash__(self) -> int:
        return hash(self.positions)


def _state_of(expression: Any) -> dict[str, Any]:
    cls: type = type(expression)
    names = [*_slots_of(cls), *getattr(expression, "__dict__", ())]
    kept = (name for name in names if name not in _MADE_AFRESH and hasattr(expression, name))
    return {name: getattr(expression, name) for name in kept}


@lru_cache(maxsize=256)
def _slots_of(cls: type) -> list[str]:
    members = (member for base in cls.__mro__ for member in vars(base).items())
    return [name for name, member in members if isinstance(member, MemberDescriptorType)]


def _expression(_subexpressions: list[Any], cls: type, state: dict[str, Any], assumptions: Any) -> Any:
    expression = import_module("sympy").Basic.__new__(cls)
    if assumptions is not None:
        expression._assumptions = import_module("sympy.core.assumptions").StdFactKB(assumptions)
    for name, part in state.items():
        object.__setattr__(expression, name, part)
    return expression


def _instance(cls: type, state: dict[str, Any]) -> Any:
    instance: Any = object.__new__(cls)
    vars(instance).update(state)
    return instance


def _ring_element(ring: Any, terms: dict[Any, Any]) -> Any:
    return ring.zero.new(terms)


def _fraction(field: Any, numerator: Any, denominator: Any) -> Any:
    return field.raw_new(numerator, denominator)


def _residue(field: Any, number: int) -> Any:
    return field(number)


def _domain_matrix(entries: dict[Any, Any], shape: tuple[int, int], domain: Any, layout: str) -> Any:
    matrix = import_module("sympy.polys.matrices").DomainMatrix.from_dok(entries, shape, domain)
    return matrix.to_dense() if layout == "dense" else matrix
