"""The commands read a line of polynomials as the functions do."""

import certalg

LINE = "x^2 - y, x*y\n"


def test_a_basis_is_found_expected_and_audited(run):
    assert run("groebner", "F", "-o", "basis.json", F=LINE)[0] == 0
    assert certalg.verify("basis.json", expect=certalg.problem("groebner", ["x^2 - y", "x*y"]))
    assert run("verify", "basis.json", "--expect", "groebner", "F")[0] == 0
    assert run("audit", "groebner", "F", "--claimed", "F")[0] == 1
    assert run("audit", "groebner", "F", "--claimed", "G", G="x^2 - y, x*y, y^2")[0] == 0


def test_another_command_warns(run):
    code, _, errors = run("same", "F", "--as", "x, y", F="x + y, y")
    assert code == 1
    assert "F, line 1, column 1: this is read as one vector with 2 entries" in errors
    assert "[x + y, y] for the ideal" in errors
