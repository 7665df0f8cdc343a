"""Algorithms with one realistic fault each, by which the default problems of analysis are measured."""

from fractions import Fraction
from itertools import pairwise

import numpy as np

import certalg
from certalg import Matrix


def _coefficients(f):
    """From the constant term up."""
    terms = f.terms()
    return [Fraction(terms.get((power,), 0)) for power in range(f.degree() + 1)]


def _doubles(f):
    """From the highest term down, as NumPy takes them."""
    return [float(c) for c in reversed(_coefficients(f))]


def _in_variables(count, faulty, sound):
    """The fault shows only with that many variables."""
    return lambda f: faulty(f) if len(f.ring.variables) == count else sound(f)


# Stability


def _stable(b):
    return certalg.is_stable(b, "delay").holds


def _reflections(b):
    row = _coefficients(b)
    while len(row) > 1 and row[0]:
        reflection = row[-1] / row[0]
        yield reflection
        row = [c - reflection * mirrored for c, mirrored in zip(row, reversed(row), strict=True)][:-1]


def poles_in_doubles(b):
    return bool(all(abs(np.roots(_doubles(b))) > 1))


def weak_inequality(b):
    return all(abs(k) <= 1 for k in _reflections(b))


def safety_margin(b):
    return all(abs(k) < 1 - Fraction(1, 10**13) for k in _reflections(b))


def tolerance_for_rounding(b):
    return all(abs(k) < 1 or 1 < abs(k) < 1 + Fraction(1, 10**13) for k in _reflections(b))


def table_of_sixteen_rows(b):
    return all(abs(k) < 1 for k in list(_reflections(b))[:16])


def bound_on_the_coefficients(b):
    first, *rest = _coefficients(b)
    return _stable(b) and all(abs(c) <= 100 * abs(first) for c in rest)


def huang_on_a_grid(b):
    x, y = b.ring.variables
    slopes = [Fraction(k, 2) for k in range(-6, 7)]
    points = [f"({1 - t * t} + ({2 * t})*sqrt(-1))/({1 + t * t})" for t in slopes]
    sections = [str(b).replace(x, f"({point})") for point in points]
    return _stable(b.subs({y: 0})) and all(certalg.is_stable(f, "delay").holds for f in sections)


def axes_and_diagonal(b):
    first = b.ring.gens[0]
    names = b.ring.variables
    sections = [b.subs(dict.fromkeys(names, first))]
    sections += [b.subs({other: 1 for other in names if other != name}) for name in names]
    return all(f and _stable(f) for f in sections)


def open_polydisc(b):
    shrink = 1 - Fraction(1, 10**4)
    return _stable(b.subs({name: x * shrink for name, x in zip(b.ring.variables, b.ring.gens, strict=True)}))


# Paraunitarity


def _error(h):
    return h.paraconjugate() @ h - Matrix.identity(h.ring, h.shape[1])


def _error_terms(h):
    return [
        (i, j, powers, c)
        for i, row in enumerate(_error(h))
        for j, f in enumerate(row)
        for powers, c in f.terms().items()
    ]


def close_enough(h):
    return all(abs(c) < 1e-14 for *_, c in _error_terms(h))


def sampled_by_an_fft(h):
    """A polynomial vanishes at the roots of unity if its coefficients cancel when they are folded."""
    for f in _error(h).nonzero_entries():
        folded = {}
        for powers, c in f.terms().items():
            place = tuple(power % 16 for power in powers)
            folded[place] = folded.get(place, 0) + c
        if any(folded.values()):
            return False
    return True


def near_lags_only(h):
    return not any(max(map(abs, powers)) <= 64 for _, _, powers, _ in _error_terms(h))


def power_complementary_only(h):
    return not any(i == j for i, j, *_ in _error_terms(h))


def first_four_columns(h):
    return _error(h[:, :4]).is_zero()


def product_in_the_wrong_order(h):
    return _error(h.paraconjugate()).is_zero()


def variables_identified(h):
    return _error(h.subs(dict.fromkeys(h.ring.variables, h.ring.gens[0]))).is_zero()


def any_scale(h):
    return certalg.is_paraunitary(h, up_to_scale=True).holds


# Real roots


def _roots(f):
    result = certalg.real_roots(f)
    return list(zip(result.value, result.multiplicities, strict=True))


def eigenvalues_near_the_line(f):
    return [root.real for root in np.roots(_doubles(f)) if abs(root.imag) < 1e-7]


def sign_changes_only(f):
    return [root for root, multiplicity in _roots(f) if multiplicity % 2]


def bound_without_its_one(f):
    *rest, leading = _coefficients(f)
    bound = max(abs(c / leading) for c in rest)
    return [root for root, _ in _roots(f) if -bound <= root <= bound]


def zero_left_out(f):
    return [root for root, _ in _roots(f) if root != 0]


def bisection_of_limited_depth(f):
    roots = [root for root, _ in _roots(f)]
    return roots[:1] + [b for a, b in pairwise(roots) if float(b) - float(a) > 2**-40]


def fixed_interval(f):
    return [root for root, _ in _roots(f) if abs(float(root)) < 2**63]


# Signs


def _nonnegative(f):
    return certalg.is_nonnegative(f).holds


def values_on_a_grid(f):
    return bool(np.all(np.polyval(_doubles(f), np.linspace(-100, 100, 20001)) > -1e-9))


def slack_for_rounding(f):
    return _nonnegative(f + Fraction(1, 10**14))


def no_real_root(f):
    return not _roots(f) and _coefficients(f)[-1] > 0


def repeated_factors_are_squares(f):
    return _coefficients(f)[-1] > 0 and all(multiplicity > 1 for _, multiplicity in _roots(f))


def search_of_a_box(f):
    return certalg.is_nonnegative(f, where=f"{f.ring.variables[0]}^2 <= 10^10").holds


def squares_or_nothing(f):
    return _nonnegative(f) and certalg.sum_of_squares(f).holds


# Masks


def _meets(system, mask):
    return certalg.meets_mask(system, mask).holds


def frequencies_on_a_grid(system, mask):
    b, a = ([float(c) for c in reversed(part)] for part in system)
    for (start, end), lower, upper in mask:
        delays = np.exp(-1j * np.pi * np.linspace(float(start), float(end), 8192))
        magnitudes = abs(np.polyval(b, delays) / np.polyval(a, delays))
        if magnitudes.min() < (lower or 0) or magnitudes.max() > (upper or np.inf):
            return False
    return True


def upper_limits_only(system, mask):
    return all(_meets(system, [(band, None, upper)]) for band, _, upper in mask if upper)


def first_band_only(system, mask):
    return _meets(system, mask[:1])


def edges_left_out(system, mask):
    step = Fraction(1, 10**6)
    return _meets(system, [((start + step, end - step), *limits) for (start, end), *limits in mask])


def limits_with_a_tolerance(system, mask):
    slack = 1 + Fraction(1, 2**40)
    return _meets(
        system, [(band, lower and lower / slack, upper and upper * slack) for band, lower, upper in mask]
    )


def _named(task, faults, *, variables=None, sound=None):
    return {
        fault.__name__: (task, _in_variables(variables, fault, sound) if variables else fault)
        for fault in faults
    }


FAULTY = {
    **_named(
        "is_stable",
        [
            poles_in_doubles,
            weak_inequality,
            safety_margin,
            tolerance_for_rounding,
            table_of_sixteen_rows,
            bound_on_the_coefficients,
        ],
        variables=1,
        sound=_stable,
    ),
    **_named("is_stable", [huang_on_a_grid, open_polydisc], variables=2, sound=_stable),
    **_named("is_stable", [axes_and_diagonal], variables=3, sound=_stable),
    **_named(
        "is_paraunitary",
        [
            close_enough,
            sampled_by_an_fft,
            near_lags_only,
            power_complementary_only,
            first_four_columns,
            product_in_the_wrong_order,
            variables_identified,
            any_scale,
        ],
    ),
    **_named(
        "real_roots",
        [
            eigenvalues_near_the_line,
            sign_changes_only,
            bound_without_its_one,
            zero_left_out,
            bisection_of_limited_depth,
            fixed_interval,
        ],
    ),
    **_named(
        "is_nonnegative",
        [values_on_a_grid, slack_for_rounding, no_real_root, repeated_factors_are_squares, search_of_a_box],
        variables=1,
        sound=_nonnegative,
    ),
    **_named("is_nonnegative", [squares_or_nothing], variables=2, sound=_nonnegative),
    **_named(
        "meets_mask",
        [frequencies_on_a_grid, upper_limits_only, first_band_only, edges_left_out, limits_with_a_tolerance],
    ),
}
