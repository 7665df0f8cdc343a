"""Finding and refining one root in an interval."""

import flint
import pytest

import certalg
from certalg.engines.roots.descartes_cuts import IsolatedRoot, real_roots_of, sign_change
from certalg.engines.roots.real_lines import OnLine

ENDS = (flint.fmpq(-2), flint.fmpq(2))


@pytest.mark.parametrize("field", ["QQ", "QQ(sqrt(2))", "QQ(I)"])
@pytest.mark.parametrize(
    ("text", "roots"),
    [
        ("x - 2", [2]),
        ("x + 2", [-2]),
        ("x^2 - 3", [-(3**0.5), 3**0.5]),
        ("(3*x - 1)^2 - 1/10^40", [1 / 3]),
        ("(3*x - 1)^2 + 1/10^40", []),
        ("x^2 - 5", []),
    ],
)
def test_a_sign_change_holds_a_root(text, roots, field):
    f = OnLine.of(certalg.polynomial(text, field=field))
    ends = sign_change(f, *ENDS)
    assert bool(ends) == bool(roots)
    if ends:
        assert float(IsolatedRoot(f, *ends).ball(60).real) in map(pytest.approx, roots)


def test_real_coefficients_in_a_complex_field():
    f = certalg.polynomial("(x^2 - sqrt(2))^2 * (x + I) * (x - I)")
    found = [float(root.ball(60).real) for root in real_roots_of(OnLine.of(f))]
    assert found == pytest.approx([-(2**0.25), 2**0.25])
