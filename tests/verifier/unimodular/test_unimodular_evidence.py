import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

PRODUCT = {"method": "product"}
IDENTITY = matrix(["1", "0"], ["0", "1"])


def completion(given, square, inverse):
    return certificate("complete", {"matrix": given}, {"completion": square, "inverse": inverse}, PRODUCT)


def factors(given, steps, diagonal):
    answer = {"steps": steps, "diagonal": diagonal}
    return certificate("factor_elementary", {"matrix": given}, answer, PRODUCT)


def no_factors(given, method, left=(), **ring):
    evidence = {"method": method, "left": left, "right": []}
    return certificate("factor_elementary", {"matrix": given}, {}, evidence, holds=False, **ring)


def normalization(given, substitution, answer, laurent=True):
    answer = {"substitution": substitution, "polynomial": answer}
    evidence = {"method": "substitution"}
    return certificate("normalize_laurent", {"polynomial": given}, answer, evidence, laurent=laurent)


def causal(given, answer, transformation=IDENTITY):
    answer = {"substitution": ["x", "y"], "transformation": transformation, "column": answer}
    evidence = {"method": "substitution", "inverse": IDENTITY}
    return certificate("causal_conversion", {"column": given}, answer, evidence, laurent=True)


def family(kernel):
    answer, evidence = (
        {"inverse": matrix(["1", "0"]), "kernel": kernel},
        {"method": "completion", "complement": matrix("0", "1")},
    )
    return certificate("left_inverses", {"matrix": matrix("1", "0")}, answer, evidence)


FORGERIES = [
    ("completion.contains", completion(matrix("x", "y"), IDENTITY, IDENTITY)),
    ("inverse.product", completion(matrix("x", "y"), matrix(["x", "0"], ["y", "1"]), IDENTITY)),
    ("inverse.product", family(matrix(["0", "x"]))),
    ("elementary.off_diagonal", factors(matrix("x + 1"), [[0, 0, "x"]], ["1"])),
    ("elementary.units", factors(matrix("x"), [], ["x"])),
    ("elementary.product", factors(matrix(["1", "x"], ["y", "1"]), [[0, 1, "x"]], ["1", "1"])),
    ("elementary.column", certificate("reduce_column", {"column": matrix("x", "y")}, {"steps": []}, PRODUCT)),
    ("elementary.determinant", no_factors(matrix(["x", "1"], ["1", "0"]), "determinant")),
    ("elementary.determinant", no_factors(matrix("x^-1*y"), "determinant", laurent=True)),
    ("elementary.off_diagonal", no_factors(IDENTITY, "determinant", left=[[0, 0, "x"]])),
    ("elementary.scope", no_factors(matrix(["x", "0"], ["y", "1"]), "leading_terms", laurent=True)),
    (
        "elementary.scope",
        no_factors(matrix(["x", "1", "0"], ["y", "0", "1"], ["1", "0", "0"]), "leading_terms"),
    ),
    ("elementary.obstruction", no_factors(matrix(["x*y + 1", "x"], ["y", "1"]), "leading_terms")),
    ("elementary.obstruction", no_factors(matrix(["y", "1"], ["x*y + 1", "x"]), "leading_terms")),
    ("elementary.obstruction", no_factors(IDENTITY, "leading_terms")),
    ("conversion.invertible", normalization("x + 1", ["x^2", "y"], "x^2 + 1")),
    ("conversion.invertible", normalization("x + 1", ["x*y", "y"], "x*y + 1", laurent=False)),
    ("conversion.image", normalization("x + y + 1", ["x", "y"], "x + 1")),
    ("conversion.ends", normalization("x + y + 1", ["x", "y"], "x + y + 1")),
    ("conversion.ends", normalization("x*y + x + 1", ["x", "y"], "x*y + x + 1")),
    ("conversion.congruent", causal(matrix("x + 1", "y"), matrix("x + 1", "y"))),
    ("inverse.product", causal(matrix("1", "1"), matrix("1", "0"), matrix(["1", "0"], ["0", "0"]))),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        factors(matrix(["1", "0"]), [], ["1", "1"]),
        factors(IDENTITY, [[0, 2, "0"]], ["1", "1"]),
        completion(matrix("1", "0"), matrix("1", "0"), matrix(["1", "0"])),
        family(matrix(columns=2)),
        causal(matrix("1", "x^-1"), matrix("1", "x^-1")),
    ],
)
def test_wrong_shapes_are_malformed(document):
    assert verdict_of(document).status == "malformed"
