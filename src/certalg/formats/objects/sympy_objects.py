"""SymPy expressions and polynomials, read by walking their trees."""

from typing import Any

import flint

from certalg.algebra.limits import MAX_EXPONENT
from certalg.algebra.syntax import constants, input_limits
from certalg.algebra.syntax.declarations import checked_names, variable_names
from certalg.algebra.syntax.diagnosis import ONLY_ALGEBRAIC
from certalg.algebra.syntax.entries import Factor, Product, Sum, has_variables
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.objects.exact_ratios import within_digits
from certalg.formats.objects.flint_objects import ForeignRings

_GUESS_DIGITS = 100


class SympyReader:
    def __init__(self, sympy: Any, rings: ForeignRings) -> None:
        self._sympy = sympy
        self._rings = rings
        self._usage = rings.usage
        self._names: dict[Any, str] = {}
        self._has_warned = False
        # By identity, since shared subexpressions can make a small graph a huge tree.
        self._sums: dict[int, tuple[Any, Sum]] = {}

    def read(self, value: Any, place: Place) -> Sum | None:
        """None for what is not a SymPy expression or polynomial."""
        if isinstance(value, self._sympy.Poly):
            return self._polynomial(value, value.gens, value.domain, place)
        if isinstance(value, self._sympy.polys.rings.PolyElement):
            return self._polynomial(value, value.ring.symbols, value.ring.domain, place)
        return self._sum(value, place, 0) if isinstance(value, self._sympy.Basic) else None

    def _polynomial(self, polynomial: Any, generators: Any, domain: Any, place: Place) -> Sum:
        names = tuple(self._name(generator, place) for generator in generators if generator.is_Symbol)
        modulus = _characteristic(domain)
        if len(names) == len(generators) and (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField):
            terms = polynomial.rep.terms() if isinstance(polynomial, self._sympy.Poly) else polynomial.items()
            return self._rings.polynomial(names, modulus, terms, place)
        self._rings.note(names, modulus, place)
        expression = polynomial.as_expr()
        entry = self._sum(expression, place, 0)
        if not self._has_warned and (doubt := self._other_ring(expression, generators, domain, place)):
            self._has_warned = True
            warn_of_reading(f"{place}: {doubt}")
        return entry

    def _other_ring(self, expression: Any, generators: Any, domain: Any, place: Place) -> str | None:
        """How the ring that is read differs from the polynomial's own, unless the caller has declared it."""
        declarations = self._usage.declarations
        declared = {name for declaration in declarations for name in declaration.variables or ()}
        in_generators = {symbol for generator in generators for symbol in generator.free_symbols}
        others = expression.free_symbols - set(generators)
        undeclared = {symbol for symbol in others if self._name(symbol, place) not in declared}
        if parameters := sorted(self._names[symbol] for symbol in undeclared - in_generators):
            name = parameters[0]
            return (
                f"{name} is a parameter in this polynomial's domain {excerpt(str(domain))}, but is read as "
                f"one more variable, so nothing may be divided by it: list {name} in variables for that "
                "reading. Parameters as coefficients are not supported: substitute a number"
            )
        is_laurent = any(declaration.laurent for declaration in declarations)
        for generator in generators:
            is_inverse = generator.is_Pow and generator.exp == -1
            if generator.free_symbols & undeclared and not (is_inverse and is_laurent):
                return (
                    f"the generator {excerpt(str(generator))} is read as an expression, not as a variable of "
                    "its own: pass as_expr() for that reading, or replace the generator by a symbol"
                )
        return None

    def _sum(self, expression: Any, place: Place, depth: int) -> Sum:
        if known := self._sums.get(id(expression)):
            return known[1]
        if depth > input_limits.MAX_NESTING:
            raise place.limit(input_limits.TOO_DEEP)
        summands = expression.args if expression.is_Add else (expression,)
        self._usage.note_size(0, len(summands), place)
        products = []
        for summand in summands:
            factors = []
            for factor in summand.args if summand.is_Mul else (summand,):
                factors.append(self._factor(factor, place, depth))
            products.append(Product(1, factors))
        total = Sum(place, [], products)
        self._sums[id(expression)] = expression, total
        return total

    def _factor(self, expression: Any, place: Place, depth: int) -> Factor:
        exponent, index, whole = 1, 1, expression
        if expression.is_Pow:
            if not (expression.exp.is_Integer or (expression.exp.is_Rational and expression.is_number)):
                raise place.error("an exponent must be an integer, or a fraction on a number")
            expression, exponent, index = expression.base, int(expression.exp.p), int(expression.exp.q)
            if abs(exponent) > MAX_EXPONENT:
                raise place.limit(input_limits.EXPONENT_TOO_LARGE)
        if index > 2 and not expression.is_positive:
            return Factor(0, self._algebraic(whole, place), 1)
        base: str | flint.fmpq | Sum
        if expression.is_Add or expression.is_Mul or expression.is_Pow:
            base = self._sum(expression, place, depth + 1)
        elif expression.is_number and not (expression.is_Rational or expression.is_Float):
            base = self._algebraic(expression, place, depth)
        elif isinstance(expression, self._sympy.Symbol):
            base = self._name(expression, place)
            self._usage.note_symbol(base, place)
        else:
            base = self._number(expression, place)
        if index > 1:
            base = constants.root_of(base, index, self._usage, place)
        if exponent < 0 and has_variables(base):
            self._usage.note_negative_power(place)
        return Factor(0, base, exponent)

    def _algebraic(self, number: Any, place: Place, depth: int = 0) -> Sum:
        sympy = self._sympy
        if number is sympy.I:
            return constants.imaginary_unit(self._usage, place)
        if number.is_AlgebraicNumber or number is sympy.GoldenRatio:
            expanded = number.as_expr() if number.is_AlgebraicNumber else number.rewrite(sympy.sqrt)
            return self._sum(expanded, place, depth + 1)
        try:
            minimal = sympy.minimal_polynomial(number, polys=True).all_coeffs()[::-1]
        except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
            raise _unsupported(number, place) from None
        parts = [self._number(part, place) for part in number.evalf(_GUESS_DIGITS).as_real_imag()]
        dense = flint.fmpq_poly([self._number(c, place) for c in minimal])
        return constants.polynomial_root(dense, lambda: flint.acb(*parts), self._usage, place)

    def _number(self, number: Any, place: Place) -> flint.fmpq:
        if number.is_Float:
            _, _, exponent, bits = number._mpf_
            if abs(exponent) + bits > input_limits.MAX_BITS:
                raise place.limit(input_limits.TOO_MANY_DIGITS)
            number = self._sympy.Rational(number)
        if not number.is_Rational:
            raise _unsupported(number, place)
        numerator, denominator = within_digits(int(number.p), int(number.q), place)
        self._usage.note_size((numerator.bit_length() + denominator.bit_length()) // 4, 0, place)
        return flint.fmpq(numerator, denominator)

    def _name(self, symbol: Any, place: Place) -> str:
        if symbol not in self._names:
            if not symbol.is_commutative:
                raise place.error(f"the symbol {excerpt(str(symbol))} is not commutative")
            name, *others = variable_names([str(symbol)], place)
            if others:
                checked_names((str(symbol),), place)
            if name in self._names.values():
                raise place.error(f"two different symbols are called {name}: give them the same assumptions")
            self._names[symbol] = name
        return self._names[symbol]


def _unsupported(number: Any, place: Place) -> Exception:
    what = excerpt(str(number)) if number.is_Atom else f"{type(number).__name__}(...)"
    return place.error(f"{what} is not supported: entries are polynomials, and {ONLY_ALGEBRAIC}")


def _characteristic(domain: Any) -> int:
    while domain.is_Composite:
        domain = domain.domain
    return int(domain.characteristic()) if domain.is_FiniteField else 0
