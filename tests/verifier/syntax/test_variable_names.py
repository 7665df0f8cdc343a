"""A name must print as one name, and as no other variable's."""

import pytest
from forging import certificate, matrix, verdict_of

import certalg


def about(names):
    problem, answer = {"matrix": matrix("1")}, {"inverse": matrix("1")}
    return certificate("left_inverse", problem, answer, {"method": "product"}, variables=names)


@pytest.mark.parametrize(
    "names",
    [
        ["x\N{MIDDLE DOT}y"],
        ["x\N{GREEK ANO TELEIA}y"],
        ["x\N{CANADIAN SYLLABICS FINAL MIDDLE DOT}y"],
        ["x\N{LATIN LETTER SINOLOGICAL DOT}y"],
        ["\N{LATIN SMALL LETTER L WITH MIDDLE DOT}y"],
        ["x\N{MODIFIER LETTER CAPITAL T}"],
        ["x\N{SUPERSCRIPT LATIN SMALL LETTER N}"],
        ["x\N{LATIN LETTER RETROFLEX CLICK}"],
        ["x\N{HANGUL FILLER}"],
        ["x\N{COMBINING GRAPHEME JOINER}"],
        ["x\N{VARIATION SELECTOR-1}"],
        ["x\N{UNDERTIE}y"],
        ["x\N{ARABIC-INDIC DIGIT ZERO}y"],
        ["x十y"],
        ["\N{HEBREW LETTER ALEF}"],
        ["\N{LATIN SUBSCRIPT SMALL LETTER I}"],
        ["x", "\N{CYRILLIC SMALL LETTER HA}"],
        ["\N{GREEK SMALL LETTER OMICRON}1", "o1"],
        ["x", "\N{MATHEMATICAL SANS-SERIF SMALL X}"],
        ["\N{MICRO SIGN}", "\N{GREEK SMALL LETTER MU}"],
        ["\N{LATIN SMALL LETTER E WITH ACUTE}", "e\N{COMBINING ACUTE ACCENT}"],
    ],
    ids=ascii,
)
def test_a_misleading_name_is_refused(names):
    assert verdict_of(about(names)).status == "malformed"
    with pytest.raises(certalg.InputError):
        certalg.Ring(names)
    with pytest.raises(certalg.InputError):
        certalg.matrix([1], variables=names)


@pytest.mark.parametrize(
    "names",
    [
        ["θ", "α_1", "Ω2"],
        ["xᵢ", "xi", "aₙ"],
        ["φ", "ϕ", "ν", "v", "ℓ", "l"],
        ["ẋ", "x\N{COMBINING CIRCUMFLEX ACCENT}", "x"],
        ["ж", "größe", "温度1", "x_温度"],
        ["\N{MATHEMATICAL BOLD SMALL X}", "x"],
    ],
    ids=ascii,
)
def test_a_plain_name_stays(names):
    assert verdict_of(about(names))
    assert certalg.left_inverse([1], variables=names).problem.ring.variables == tuple(names)


def test_text_cannot_bring_in_a_misleading_name():
    with pytest.raises(certalg.InputError, match="look the same"):
        certalg.lift(["x"], "\N{CYRILLIC SMALL LETTER HA}")
