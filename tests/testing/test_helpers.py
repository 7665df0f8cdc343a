import itertools
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from hypothesis import find, settings

import certalg
from certalg import testing

SAMPLE = Path(__file__).parents[2] / "proofs" / "samples" / "lift-no.cert.json"


def sympy_basis(generators):
    symbols = sympy.symbols(generators.ring.variables)
    return list(sympy.groebner(list(generators.to_sympy()), *symbols, order="grevlex", domain="QQ").exprs)


def hasty_buchberger(generators):
    """It skips each pair whose leading monomials differ but have one degree, which no criterion allows."""
    ring, *_ = sympy.ring(generators.ring.variables, sympy.QQ, "grevlex")
    basis = [ring(f) for f in generators.to_sympy() if f]
    pairs = list(itertools.combinations(basis, 2))
    while pairs:
        f, g = pairs.pop()
        if sum(f.LM) == sum(g.LM) and f.LM != g.LM:
            continue
        if rest := sympy.polys.groebnertools.spoly(f.monic(), g.monic(), ring).rem(basis):
            pairs += [(h, rest) for h in basis]
            basis.append(rest)
    return [f.as_expr() for f in basis]


def test_sympy_passes():
    testing.check_implementation("groebner", sympy_basis, max_examples=40)


@pytest.mark.slow
def test_a_wrong_pair_criterion_is_caught():
    with pytest.raises(testing.Counterexample, match="S-pair") as caught:
        testing.check_implementation("groebner", hasty_buchberger, max_examples=300)
    assert sum(len(f) for (f,) in caught.value.problem) <= 4
    assert certalg.verify(caught.value.result.certificate).holds is False


def simplest(strategy):
    return find(strategy, bool, settings=settings())


def test_strategies_shrink_to_the_simplest():
    assert simplest(testing.ideals()).problem.tolist() == [[1]]
    assert simplest(testing.unimodular_matrices()).problem.tolist() == [[1]]
    assert simplest(testing.marginal_polynomials()).problem == certalg.polynomial("1 - x")


def test_assertions_explain():
    assert testing.assert_valid(SAMPLE, holds=False).kind == "lift"
    with pytest.raises(AssertionError, match=r"expected a yes, but: .* is NOT in"):
        testing.assert_valid(SAMPLE, holds=True)
    with pytest.raises(AssertionError, match="is off by x - 1"):
        testing.assert_correct("left_inverse", ["x"], ["1"])


def pytest_in(folder, *arguments):
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:hypothesispytest",
        "-p",
        "no:cacheprovider",
        *arguments,
    ]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def test_the_plugin_collects_on_request_and_is_idle_otherwise(tmp_path):
    (tmp_path / "good.cert.json").write_bytes(SAMPLE.read_bytes())
    (tmp_path / "bad.cert.json").write_bytes(SAMPLE.read_bytes()[:-9])
    (tmp_path / "test_idle.py").write_text(
        "import sys\n\ndef test_idle():\n    assert 'flint' not in sys.modules\n"
    )
    assert "1 passed" in pytest_in(tmp_path)
    (tmp_path / "test_idle.py").write_text(
        "import certalg\n\ndef test_equal():\n    assert certalg.matrix('1, x') == certalg.matrix('1, y')\n"
    )
    output = pytest_in(tmp_path, "--certalg-certificates")
    assert "2 failed, 1 passed" in output
    assert "bad.cert.json: MALFORMED: not JSON" in output
    assert "entry (0, 1): x != y" in output
