"""`sympy.groebner`, computed by certalg and with a certificate.

SymPy itself chooses the generators and the domain, and scales the answer, so its conventions all hold.
"""

# SymPy has no public way to make a GroebnerBasis without computing it.
# ruff: noqa: SLF001

from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.certificates.certificate import Certificate
from certalg.errors import InputError
from certalg.extras import optional
from certalg.formats import sympy_arguments
from certalg.formats.sympy_domains import (
    Translation,
    described,
    description_of,
    require_translatable,
    translation_for,
)
from certalg.tasks.modules.groebner import groebner as certified_groebner

__all__ = ["GroebnerBasis", "groebner"]

_sympy = optional("sympy", "certalg.sympy_api")
_METHODS = (None, "buchberger", "f5b")


class GroebnerBasis(_sympy.GroebnerBasis):  # type: ignore[misc, name-defined]
    """SymPy's class of Gröbner bases, with a certificate. The constructor takes the arguments of `groebner`.

    Attributes:
        certificate: That of the monic basis over the field of fractions of `domain`.
        conditions: Expressions in the parameters. Wherever none is zero, the monic basis specializes.
        names: It maps each name in the certificate to the generator or parameter that it stands for.
    """

    certificate: Certificate
    conditions: tuple[Any, ...]
    names: dict[str, Any]
    _inputs: list[Any]

    def __new__(cls, F: Any, *gens: Any, **options: Any) -> "GroebnerBasis":
        return groebner(F, *gens, **options)

    @property
    def func(self) -> Any:
        """What SymPy rebuilds, as in `subs`, is not what was certified."""
        return _sympy.GroebnerBasis

    def fglm(self, order: Any) -> "GroebnerBasis":
        """Convert the basis of an ideal with finitely many zeros to another order.

        Args:
            order: The new monomial order, such as "lex".

        Returns:
            The basis in that order, with a certificate of its own.

        Examples:
            >>> from certalg.sympy_api import groebner
            >>> from sympy.abc import x, y
            >>> groebner([x**2 - y, y**2 - 1], x, y, order="grevlex").fglm("lex").exprs
            [x**2 - y, y**2 - 1]
        """
        order = _sympy.polys.orderings.monomial_key(order)
        if order == self.order:
            return self
        if not self.is_zero_dimensional:
            raise NotImplementedError("Cannot convert Groebner bases of ideals with positive dimension")
        return _certified(self._inputs, self._options.clone({"order": order}), timeout=None)

    def __eq__(self, other: object) -> bool:
        # Between a class and its subclass, SymPy would compare the polynomials but not the options.
        if isinstance(other, _sympy.GroebnerBasis):
            return bool(_sympy.GroebnerBasis.__eq__(_plain(self), _plain(other)))
        return bool(super().__eq__(other))

    __hash__ = _sympy.GroebnerBasis.__hash__

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        # SymPy would compute the basis again when it loads the pickle.
        terms = [[poly.as_dict() for poly in polys] for polys in (self._basis, self._inputs)]
        evidence = {"certificate": self.certificate, "conditions": self.conditions, "names": self.names}
        return _restored, (*terms, {**self._options, "domain": description_of(self.domain)}, evidence)


def groebner(F: Any, *gens: Any, timeout: float | None = None, **options: Any) -> GroebnerBasis:
    """Compute the same basis as `sympy.groebner(F, *gens, **options)`, with a certificate.

    Args:
        F: The polynomials, as SymPy's expressions or `Poly` objects.
        *gens: The variables, largest first. By default SymPy chooses them.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.
        **options: SymPy's options, such as `order`, `domain` and `modulus`.

    Returns:
        SymPy's kind of basis, which also has a `certificate`.

    Raises:
        InputError: For a domain or an order that certalg lacks. What SymPy refuses raises SymPy's error.

    Examples:
        >>> from certalg.sympy_api import groebner
        >>> from sympy.abc import x, y
        >>> groebner([x*y - 1, 2*y**2 - 1], x, y)
        GroebnerBasis([x - 2*y, 2*y**2 - 1], x, y, domain='ZZ', order='lex')
    """
    _sympy.polys.polyoptions.allowed_flags(options, ["polys", "method"])
    expressions = sympy_arguments.expressions(F)
    options = sympy_arguments.options_without_text(options)
    try:
        polys, settled = _sympy.parallel_poly_from_expr(expressions, *gens, **options)
    except _sympy.PolificationFailed as failure:
        raise _sympy.ComputationFailed("groebner", len(expressions), failure) from None
    # A reduced basis is unique, so either method asks for the same answer.
    if settled.method not in _METHODS:
        raise InputError(f"unknown method {settled.method!r}: use 'buchberger' or 'f5b', or leave it out")
    return _certified(polys, settled, timeout)


def _certified(polys: list[Any], options: Any, timeout: float | None) -> GroebnerBasis:
    if not all(isinstance(generator, _sympy.Expr) and generator.is_commutative for generator in options.gens):
        raise InputError("the generators must be commutative symbols or expressions of SymPy")
    field, rows = _over_exact_field(polys, options.domain)
    symbols = [*options.gens, *(field.symbols if field.is_FractionField else ())]
    names = sympy_arguments.distinct_names(symbols)
    count = len(options.gens)
    translation = translation_for(field, names[count:])
    ring = Ring(names[:count], translation.field)
    generators = [[ring.from_terms({e: translation.scalar(c) for e, c in row.items()})] for row in rows]
    order = sympy_arguments.order_blocks(options.order, ring.variables)
    result = certified_groebner(Matrix(ring, generators, 1), order, timeout=timeout)

    basis: GroebnerBasis = GroebnerBasis._new(
        [_poly(f, translation, options) for (f,) in result.value], options
    )
    basis.certificate = result.certificate
    basis.names = dict(zip(names, symbols, strict=True))
    originals = {_sympy.Symbol(name): symbol for name, symbol in basis.names.items()}
    basis.conditions = tuple(condition.to_sympy().xreplace(originals) for condition in result.conditions)
    basis._inputs = polys
    return basis


def _has_own_field(domain: Any) -> bool:
    """False for floats and for arbitrary expressions, whose coefficients decide the field."""
    return bool(domain.is_Exact and not (domain.is_EX or domain.is_EXRAW))


def _over_exact_field(polys: list[Any], domain: Any) -> tuple[Any, list[dict[Any, Any]]]:
    """A field of SymPy, and the terms of the polynomials over it."""
    if _has_own_field(domain):
        field = domain.get_field()
        require_translatable(field)
        return field, [poly.set_domain(field).as_dict(native=True) for poly in polys]
    rows = [poly.as_dict() for poly in polys]
    numbers = [_without_floats(c) for row in rows for c in row.values()]
    field, elements = _sympy.construct_domain(numbers, field=True, extension=True)
    remaining = iter(elements)
    return field, [{monomial: next(remaining) for monomial in row} for row in rows]


def _without_floats(expression: Any) -> Any:
    return expression.xreplace({number: _sympy.Rational(number) for number in expression.atoms(_sympy.Float)})


def _poly(monic: Polynomial, translation: Translation, options: Any) -> Any:
    """An element of the basis in the caller's domain, scaled as SymPy scales it."""
    domain = options.domain
    field = domain.get_field()
    terms = {e: translation.element(c) for e, c in monic.scalar_terms()}
    if not _has_own_field(domain):
        terms = {e: _converted(translation.domain.to_sympy(c), field) for e, c in terms.items()}
    if not domain.is_Field:
        ring = _sympy.polys.rings.PolyRing(options.gens, domain, options.order)
        terms = dict(ring.clone(domain=field).from_dict(terms).clear_denoms()[1].set_ring(ring))
    return _sympy.Poly._from_dict(terms, options)


def _converted(exact: Any, field: Any) -> Any:
    element = field.from_sympy(exact.cancel().expand() if field.is_Exact else exact)
    if not field.is_Exact and _sympy.cancel(_without_floats(field.to_sympy(element)) - exact) != 0:
        raise InputError(
            f"the basis would be rounded in the domain {field}, and then it could not be certified: "
            "pass domain='QQ', or write the floats as Rational"
        )
    return element


def _plain(basis: Any) -> Any:
    return _sympy.GroebnerBasis._new(basis._basis, basis._options)


def _restored(
    basis: list[Any], inputs: list[Any], settings: dict[str, Any], evidence: dict[str, Any]
) -> GroebnerBasis:
    """Pickles name this function."""
    options = _sympy.Options((), {}).clone({**settings, "domain": described(settings["domain"])})
    polys = [[_sympy.Poly._from_dict(terms, options) for terms in rows] for rows in (basis, inputs)]
    restored: GroebnerBasis = GroebnerBasis._new(polys[0], options)
    restored.__dict__.update(evidence, _inputs=polys[1])
    return restored
