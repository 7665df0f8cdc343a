import pytest
from forging import assert_only_rejected_by, certificate, matrix, verdict_of

PRODUCT = {"method": "product"}
IDENTITY = matrix(["1", "0"], ["0", "1"])


def defect(**changes):
    return {
        "scale": "1",
        "row": 0,
        "column": 0,
        "monomial": "1",
        "coefficient": "0",
        "error_bound": "9",
        **changes,
    }


def verdict(given, holds=True, scaled=False, tolerance="0", **changes):
    problem = {"matrix": given, "up_to_scale": scaled, "tolerance": tolerance}
    return certificate("is_paraunitary", problem, defect(**changes), PRODUCT, holds, "z")


def about(kind, given, answer, evidence=PRODUCT, holds=True):
    return certificate(kind, {"matrix": given}, answer, evidence, holds, "z", laurent=True)


def factors(given, stages, constant):
    return about("factor_paraunitary", given, {"delay": "1", "stages": stages, "constant": constant})


def sampled(document, sampling=(("2",),)):
    return {**document, "ring": {**document["ring"], "laurent": True, "sampling": sampling}}


def pair(synthesis, delay, holds, **changes):
    problem = {"analysis": ["1", "z^-1"], "synthesis": synthesis, "up_to_scale": False, "tolerance": "0"}
    answer = {"delay": delay, "defect": defect(**changes)}
    return sampled(certificate("check_reconstruction", problem, answer, PRODUCT, holds, "z"))


def energy(answer, multiplier, holds=True):
    problem, evidence = (
        {"matrix": matrix("1", "2"), "support": matrix(["1", "1"])},
        {"method": "multipliers", "multipliers": matrix(multiplier)},
    )
    return certificate("least_energy_synthesis", problem, answer, evidence, holds, "z")


def converter(up, down, inputs, outputs, taps, answer):
    problem = {"filter": taps, "up": [[up]], "down": [[down]]}
    evidence = {"method": "period", "inputs": [[inputs]], "outputs": [[outputs]], "proof": {}}
    return certificate(
        "invert_rate_converter", problem, {"filter": answer}, evidence, True, "z", laurent=True
    )


def haar(synthesis, sampling="2"):
    answer = {"inverse": {"synthesis": synthesis}}
    return sampled(about("left_inverse", {"analysis": ["1 + z^-1", "1 - z^-1"]}, answer), [[sampling]])


FORGERIES = [
    ("defect.scale", verdict(matrix("2"), scale="(1)/4")),
    ("defect.scale", verdict(matrix("2"), False, True, coefficient="3")),
    ("defect.largest", verdict(matrix("2"), monomial="z")),
    ("defect.largest", verdict(matrix("2"), False, coefficient="5")),
    ("defect.tolerance", verdict(matrix("2"), tolerance="2", coefficient="3")),
    ("defect.tolerance", verdict(matrix("2"), False, tolerance="3", coefficient="3")),
    ("defect.bound", verdict(matrix("1 + z"), False, coefficient="1", error_bound="2")),
    ("paraunitary.stage", factors(matrix("2*z - 1"), [["z", matrix("2")]], matrix("1"))),
    ("paraunitary.stage", factors(matrix("z^2"), [["z^2", matrix("1")]], matrix("1"))),
    (
        "paraunitary.stage",
        factors(matrix(["z", "z - 1"], ["0", "1"]), [["z", matrix(["1", "1"], ["0", "0"])]], IDENTITY),
    ),
    ("paraunitary.product", factors(matrix("1 + z"), [], matrix("1"))),
    ("paraunitary.varies", about("factor_paraunitary", matrix("2*z"), {}, holds=False)),
    (
        "paraunitary.terms",
        about("factor_paraunitary", matrix("z"), {}, {"method": "spans", "spans": [matrix("1")] * 2}, False),
    ),
    (
        "paraunitary.spans",
        about(
            "factor_paraunitary", matrix("1", "z"), {}, {"method": "spans", "spans": [IDENTITY] * 2}, False
        ),
    ),
    ("paraunitary.defective", about("complete_paraunitary", matrix(["1", "0"]), {}, holds=False)),
    ("completion.contains", about("complete_paraunitary", matrix("1", "1"), {"completion": IDENTITY})),
    (
        "paraunitary.orthonormal",
        about("complete_paraunitary", matrix("1", "0"), {"completion": matrix(["1", "z"], ["0", "1"])}),
    ),
    (
        "paraunitary.orthonormal",
        about("paraunitary_near", matrix("2"), {"matrix": matrix("2"), "distance": "0"}),
    ),
    (
        "paraunitary.distance",
        about("paraunitary_near", matrix("2"), {"matrix": matrix("1"), "distance": "1/2"}),
    ),
    ("bank.delay", pair(["1", "z"], "z^2", False, coefficient="-1")),
    ("defect.largest", pair(["2", "0"], "1", True, monomial="z")),
    ("energy.stationary", energy({"inverse": matrix(["1", "0"])}, "1")),
    ("inverse.product", energy({"inverse": matrix(["1", "2"])}, "1")),
    ("energy.infeasible", energy({}, "1", False)),
    ("energy.infeasible", energy({}, "z", False)),
    ("bank.period", converter("1", "2", "1", "1", "1", "1")),
    ("inverse.product", converter("2", "1", "1", "2", "1", "2")),
    ("inverse.product", haar(["(1 + z)/2", "(z - 1)/2"])),
    ("inverse.product", haar(["(1)/2", "(1)/2"])),
]


@pytest.mark.parametrize(("check", "document"), FORGERIES)
def test_forgery(check, document):
    assert_only_rejected_by(check, document)


def test_the_lattice_decides():
    assert verdict_of(haar(["(1 + z)/2", "(1 - z)/2"]))
    assert verdict_of(haar(["(1)/2", "(1)/2"], sampling="1"))


@pytest.mark.parametrize(
    "document",
    [
        haar(["1", "1"], sampling="0"),
        haar(["1", "1"], sampling="1/2"),
        haar(["1"]),
        about("left_inverse", {"analysis": ["1"]}, {"inverse": matrix("1")}),
        verdict(matrix("1"), tolerance="-1"),
        verdict(matrix(columns=1)),
        factors(matrix("z"), [], matrix("z")),
    ],
)
def test_malformed(document):
    assert verdict_of(document).status == "malformed"
