"""SymPy expressions and polynomials, read by walking their trees."""

from typing import Any

import flint

from certalg.algebra import Ring
from certalg.algebra.syntax import constants, input_limits
from certalg.algebra.syntax.declarations import checked_names, variable_names
from certalg.algebra.syntax.diagnosis import INEQUALITY, ONLY_ALGEBRAIC
from certalg.algebra.syntax.entries import Factor, Product, Sum, difference, has_variables
from certalg.algebra.syntax.parameter_names import parameters_of
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.objects.foreign import ForeignRings, within_digits

_GUESS_DIGITS = 100


class SympyReader:
    def __init__(self, sympy: Any, rings: ForeignRings) -> None:
        self._sympy = sympy
        self._rings = rings
        self._usage = rings.usage
        self._names: dict[Any, str] = {}
        self._with_own_rings: list[tuple[Any, Any, Any, Place]] = []
        # By identity, since shared subexpressions can make a small graph a huge tree.
        self._sums: dict[int, tuple[Any, Sum]] = {}

    def read(self, value: Any, place: Place) -> Sum | None:
        """None for what is not a SymPy expression or polynomial."""
        if isinstance(value, self._sympy.Poly):
            return self._polynomial(value, value.gens, value.domain, place)
        if isinstance(value, self._sympy.polys.rings.PolyElement):
            return self._polynomial(value, value.ring.symbols, value.ring.domain, place)
        if isinstance(value, self._sympy.polys.fields.FracElement):
            # Where a transfer function is expected, this is one. Elsewhere it is a coefficient.
            if self._usage.reads_quotients:
                return self._polynomial(value, value.field.symbols, value.field.domain, place)
            return self._polynomial(value, (), value.field.to_domain(), place)
        if not isinstance(value, self._sympy.Basic):
            return None
        if value is self._sympy.true or value is self._sympy.false:
            # SymPy has decided the equation, and kept neither side.
            return Sum(place, [(0, 0 if value else 1, 1, ())], [])
        if isinstance(value, self._sympy.Equality):
            return difference(self._side(value.lhs, place), self._side(value.rhs, place))
        if value.is_Relational:
            raise place.error(INEQUALITY)
        return self._sum(value, place, 0)

    def domain_rows(self, matrix: Any, place: Place) -> list[list[Any]]:
        """The entries of a DomainMatrix, in forms that `read` takes."""
        domain = matrix.domain
        if domain.is_PolynomialRing or domain.is_FractionField:
            return list(matrix.to_list())
        self._rings.note((), _characteristic(domain), place)
        return [list(map(domain.to_sympy, row)) for row in matrix.to_list()]

    def _side(self, side: Any, place: Place) -> Sum:
        if isinstance(side, self._sympy.Poly):
            return self._polynomial(side, side.gens, side.domain, place)
        return self._sum(side, place, 0)

    def _polynomial(self, polynomial: Any, generators: Any, domain: Any, place: Place) -> Sum:
        names = tuple(self._name(generator, place) for generator in generators if self._is_name(generator))
        modulus = _characteristic(domain)
        is_plain = len(names) == len(generators) and (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField)
        if is_plain and not isinstance(polynomial, self._sympy.polys.fields.FracElement):
            terms = polynomial.rep.terms() if isinstance(polynomial, self._sympy.Poly) else polynomial.items()
            return self._rings.polynomial(names, modulus, terms, place)
        self._rings.note(names, modulus, place)
        self._note_domain(domain, place)
        expression = polynomial.as_expr()
        entry = self._sum(expression, place, 0)
        self._with_own_rings.append((expression, generators, domain, place))
        return entry

    def warn_of_other_rings(self, ring: Ring) -> None:
        """Call this once the ring is known, since a later source may bring parameters."""
        for expression, generators, domain, place in self._with_own_rings:
            if warning := self._other_ring(ring, expression, generators, domain, place):
                warn_of_reading(f"{place}: {warning}")
                return

    def _note_domain(self, domain: Any, place: Place) -> None:
        """The symbols of QQ(a, b) are parameters, unless the caller says otherwise."""
        declarations = self._usage.declarations
        is_rational = domain.is_FractionField and (domain.domain.is_ZZ or domain.domain.is_QQ)
        if not is_rational or any(declaration.field for declaration in declarations):
            return
        declared = {name for declaration in declarations for name in declaration.variables or ()}
        names = [self._name(symbol, place) for symbol in domain.symbols if self._is_name(symbol)]
        if parameters := tuple(name for name in names if name not in declared):
            self._rings.note_parameters(parameters, place)

    def _other_ring(
        self, ring: Ring, expression: Any, generators: Any, domain: Any, place: Place
    ) -> str | None:
        """How the ring that is read differs from the polynomial's own, unless the caller has declared it."""
        declarations = self._usage.declarations
        declared = {name for declaration in declarations for name in declaration.variables or ()}
        declared |= set(parameters_of(ring.field))
        in_generators = {symbol for generator in generators for symbol in generator.free_symbols}
        others = expression.free_symbols - set(generators)
        # SymPy counts the x of x[1] as a symbol too.
        others -= {indexed.base.label for indexed in expression.atoms(self._sympy.Indexed)}
        undeclared = {symbol for symbol in others if self._name(symbol, place) not in declared}
        if parameters := sorted(self._names[symbol] for symbol in undeclared - in_generators):
            name = parameters[0]
            return (
                f"{name} is a parameter in this polynomial's domain {excerpt(str(domain))}, but is read as "
                f"one more variable, so nothing may be divided by it: list {name} in variables for that "
                f'reading, or pass field="QQ({", ".join(parameters)})" for the other'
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
            input_limits.require_exponent(exponent, place)
        if index > 2 and not expression.is_positive:
            return Factor(0, self._algebraic(whole, place), 1)
        base: str | flint.fmpq | Sum
        if expression.is_Add or expression.is_Mul or expression.is_Pow:
            base = self._sum(expression, place, depth + 1)
        elif expression.is_number and not (expression.is_Rational or expression.is_Float):
            base = self._algebraic(expression, place, depth)
        elif self._is_name(expression):
            base = self._name(expression, place)
            self._usage.note_symbol(base, place)
        else:
            base = self._number(expression, place)
        if index > 1:
            base = constants.root_of(base, index, self._usage, place)
        if exponent < 0 and isinstance(base, str | Sum) and has_variables(base):
            self._usage.note_negative_power(place, base)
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
            input_limits.require_bits(abs(exponent) + bits, place)
            number = self._sympy.Rational(number)
        if not number.is_Rational:
            raise _unsupported(number, place)
        numerator, denominator = within_digits(int(number.p), int(number.q), place)
        self._usage.note_size((numerator.bit_length() + denominator.bit_length()) // 4, 0, place)
        return flint.fmpq(numerator, denominator)

    def _is_name(self, expression: Any) -> bool:
        if isinstance(expression, self._sympy.Indexed):
            return all(index.is_Integer and index >= 0 for index in expression.indices)
        return isinstance(expression, self._sympy.Symbol)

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
