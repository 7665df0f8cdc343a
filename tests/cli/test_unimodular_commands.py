import json

import pytest

COLUMN = "x\ny\n1 - x*y\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "text", "code", "kind"),
    [
        (["complete", "--with-inverse"], COLUMN, 0, "complete"),
        (["complete", "--no-shortcuts"], COLUMN, 0, "complete"),
        (["complete"], "x\ny", 1, "complete"),
        (["inverse", "--all"], COLUMN, 0, "left_inverses"),
        (["syzygies", "--free"], COLUMN, 0, "free_syzygies"),
        (["elementary"], "1, x\ny, 1 + x*y", 0, "factor_elementary"),
        (["elementary"], "1 + x*y, x^2\n-y^2, 1 - x*y", 1, "factor_elementary"),
        (["elementary", "--column"], COLUMN, 0, "reduce_column"),
        (["causal"], COLUMN, 0, "causal_conversion"),
        (["causal", "--normalize"], "1 + x + y", 0, "normalize_laurent"),
    ],
)
def test_answers_and_certificates(run, arguments, text, code, kind):
    for style in ([], ["--latex"]):
        assert run(*arguments, "A", *style, A=text)[0] == code
    status, output, _ = run(*arguments, "A", "--json", "-o", "A.json")
    assert (status, json.loads(output)["kind"]) == (code, kind)
    assert run("verify", "A.json", "--expect", kind, "A")[0] == run("show", "A.json")[0] == 0


def test_a_matrix_that_is_not_square(run):
    code, _, errors = run("elementary", "A", A=COLUMN)
    assert (code, "square matrix, not a 3x1" in errors) == (2, True)
