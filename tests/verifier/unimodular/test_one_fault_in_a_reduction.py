"""Elementary steps and changes of variables, with the one fault in each row, column or term in turn."""

import pytest
from forging import (
    PRODUCT,
    about,
    assert_only_rejected_by,
    certificate,
    diagonal,
    identity,
    matrix,
    verdict_of,
)


def elementary(entries, *steps):
    return about("factor_elementary", diagonal(*entries), {"steps": steps, "diagonal": entries})


def column(given, *steps):
    return certificate("reduce_column", {"column": given}, {"steps": steps}, PRODUCT)


def normalized(f, image=None, substitution=("x", "y"), variables="xy"):
    answer = {"substitution": substitution, "polynomial": image or f}
    evidence = {"method": "substitution"}
    return certificate(
        "normalize_laurent", {"polynomial": f}, answer, evidence, True, variables, laurent=True
    )


def causal(given, claimed=None):
    unit, entries = identity(len(given)), matrix(*claimed or given, columns=1)
    answer = {"substitution": ["x", "y"], "transformation": unit, "column": entries}
    evidence = {"method": "substitution", "inverse": unit}
    return certificate(
        "causal_conversion", {"column": matrix(*given, columns=1)}, answer, evidence, laurent=True
    )


def stuck(*rows):
    """The first column becomes twice itself plus the second."""
    evidence = {"method": "leading_terms", "left": [], "right": [[0, 1, "1"], [1, 0, "1"]]}
    return about("factor_elementary", rows, {}, evidence, False)


VALID = [
    elementary(["2", "3"]),
    column(matrix("1")),
    stuck(["x^3 + x", "-2*x^3"], ["x^3 + y", "-2*x^3"]),
    normalized("x^2 + x*y + x + 1"),
    normalized("x + y^2", "y + x^2", ("y", "x")),
    normalized("x", substitution=["x"], variables="x"),
    causal(["1 + x*y"]),
]


FORGERIES = [
    ("inverse.product", about("left_inverse", diagonal("x", "1"), {"inverse": identity(2)})),
    ("elementary.units", elementary(["1", "x"])),
    ("elementary.off_diagonal", elementary(["1", "1"], [0, 0, "0"], [0, 1, "0"])),
    ("elementary.off_diagonal", elementary(["1", "1"], [0, 1, "0"], [0, 0, "0"])),
    ("elementary.column", column(matrix(columns=1))),
    ("conversion.ends", normalized("0")),
    ("conversion.ends", normalized("x^2*y + x^2 + x + 1")),
    ("conversion.congruent", causal(["1 + x*y + x"])),
    ("conversion.congruent", causal([])),
    ("conversion.image", causal(["1", "x"], ["1", "y"])),
    ("conversion.image", causal(["x", "x"], ["1", "x"])),
    ("conversion.invertible", normalized("1", substitution=[], variables="")),
]


@pytest.mark.parametrize("document", VALID)
def test_valid(document):
    assert verdict_of(document), verdict_of(document)


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


@pytest.mark.parametrize(
    "document",
    [
        column(matrix(["1", "0"])),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


def obstructed(first, second, right=()):
    evidence = {"method": "leading_terms", "left": [], "right": right}
    return about("factor_elementary", [[first, "1"], [second, "1"]], {}, evidence, False)


@pytest.mark.parametrize(
    ("check", "document"),
    [
        ("conversion.congruent", causal(["1 + x^2 + x*y"])),
        ("conversion.congruent", causal(["1 + y"])),
        ("elementary.units", elementary(["x", "1"])),
        ("elementary.off_diagonal", column(matrix("1"), [0, 0, "0"])),
        ("elementary.off_diagonal", obstructed("x", "y", [[0, 0, "0"]])),
        ("elementary.obstruction", obstructed("0", "y")),
        ("elementary.obstruction", obstructed("x^2", "x^3 + y")),
    ],
)
def test_one_fault(check, document):
    assert_only_rejected_by(check, document)


def test_a_product_of_steps_is_square():
    document = about("factor_elementary", [["1", "0"]], {"steps": [], "diagonal": ["1"]})
    assert verdict_of(document).status == "malformed"
