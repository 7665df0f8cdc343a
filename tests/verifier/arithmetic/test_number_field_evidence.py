import pytest
from forging import assert_only_rejected_by, certificate, matrix, order, verdict_of


def field(minimal="_a^2 - 2", centre=("7/5", "0"), radius="1/10", conjugate="_a"):
    return {
        "type": "algebraic",
        "minimal": minimal,
        "centre": centre,
        "radius": radius,
        "conjugate": conjugate,
    }


def inverse(entry, claimed, over):
    answer = {"inverse": matrix(claimed)}
    return certificate("left_inverse", {"matrix": matrix(entry)}, answer, {"method": "product"}, field=over)


def outside(generator, target, basis):
    evidence = {"method": "groebner", "order": order(), "basis": matrix(*basis)}
    problem = {"generators": matrix(generator), "target": matrix(target)}
    return certificate("lift", problem, {"row": 0}, evidence, holds=False, field=field())


def point(entry, modulus, at, denominator="1"):
    evidence = {
        "method": "point",
        "modulus": modulus,
        "denominator": denominator,
        "point": [at],
        "vector": ["1"],
    }
    return certificate("left_inverse", {"matrix": matrix(entry)}, {}, evidence, False, "x", field())


MODULAR = {"method": "modular_point", "prime": "7", "point": [3, 0], "vector": [1]}
FORGERIES = [
    ("field.irreducible", inverse("_a", "_a", field("_a^2 - 1", ("1", "0")))),
    ("field.root", inverse("_a", "(_a)/2", field(radius="3"))),
    ("field.conjugation", inverse("_a", "(_a)/2", field(conjugate="-_a"))),
    ("field.conjugation", inverse("_a", "(_a)/2", field(conjugate="(7)/5"))),
    ("field.conjugation", inverse("_a", "-_a", field("_a^2 + 1", ("0", "1")))),
    # The other root lies just outside the disc.
    ("field.conjugation", inverse("_a", "(_a)/2", field("_a^2 - 2", ("15858/10000", "0"), "3", "-_a"))),
    # The approximation's error must fit into the disc too.
    ("field.conjugation", inverse("1", "1", field("_a", ("1/2", "507/1024"), "1", "0"))),
    ("inverse.product", inverse("_a", "_a", field())),
    ("basis.rational", outside("_a*x", "x", ["_a*x"])),
    ("lift.remainder", outside("x - _a", "x^2 - 2", ["x - _a"])),
    ("point.kernel", point("x - _a", "_t^2 - 2", "_t")),
    ("point.denominator", point("x - 1", "_t^2 - 2", "_t - _a", "_t - _a")),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_a_point_modulo_a_prime_is_no_evidence():
    document = certificate("left_inverse", {"matrix": matrix("1")}, {}, MODULAR, False, field=field())
    assert verdict_of(document).check == "modular_point.field"


def test_the_statement_names_the_embedding():
    verdict = verdict_of(inverse("_a", "(_a)/2", field()))
    assert verdict.message.endswith("Here _a is the root of _a^2 + (-2) within 1/10 of 7/5.")


def test_another_embedding_is_another_problem():
    document, other = (inverse("_a", "(_a)/2", field(centre=(real, "0"))) for real in ("7/5", "-7/5"))
    assert_only_rejected_by("problem.expected", document, {k: other[k] for k in ("kind", "ring", "problem")})


@pytest.mark.parametrize(
    "document",
    [
        inverse("_a^2", "(1)/2", field()),
        inverse("1", "1", field("3")),
        inverse("1", "1", field(radius="0")),
        inverse("1", "1", field(radius="1/0")),
        inverse("1", "1", field(centre=("1.4", "0"))),
        inverse("_a", "1", 0),
        point("x", "_a*_t", "0"),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"


def test_a_field_of_high_degree_is_refused():
    assert verdict_of(inverse("1", "1", field("_a^65 - 2"))).status == "limit"
