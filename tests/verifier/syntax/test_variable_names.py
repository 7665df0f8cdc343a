"""A name must print as one name, and as no other variable's."""

import pytest
from forging import certificate, matrix, verdict_of

import certalg
from certalg.verifier.names import fault_in_names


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
        ["一1"],
        ["甲十乙"],
        ["x_十_y"],
        ["xーy"],
        ["ー1"],
        ["ノa"],
        ["aノ"],
        ["x\N{LATIN SMALL LETTER N PRECEDED BY APOSTROPHE}"],
        ["x_aノb_y"],
        ["xꞌy"],
        ["x\N{DEVANAGARI DIGIT ZERO}y"],
        ["\N{CYRILLIC CAPITAL LETTER ZE}"],
        ["\N{CYRILLIC SMALL LETTER ZE}\N{CYRILLIC SMALL LETTER HA}"],
        ["\N{LATIN SMALL LETTER EZH}x"],
        ["\N{LATIN SUBSCRIPT SMALL LETTER I}x"],
        ["\N{MATHEMATICAL BOLD CAPITAL A}", "\N{MATHEMATICAL BOLD CAPITAL ALPHA}"],
        ["\N{MATHEMATICAL ITALIC PHI SYMBOL}", "\N{GREEK PHI SYMBOL}"],
        ["c", "\N{GREEK LUNATE SIGMA SYMBOL}"],
        ["C", "\N{GREEK CAPITAL LUNATE SIGMA SYMBOL}"],
        ["g", "\N{LATIN SMALL LETTER SCRIPT G}"],
        ["n", "\N{ARMENIAN SMALL LETTER VO}"],
        ["i", "\N{LATIN SMALL LETTER DOTLESS I}\N{COMBINING DOT ABOVE}"],
        ["\N{HIRAGANA LETTER HE}", "\N{KATAKANA LETTER HE}"],
        ["x", "y", "\N{CYRILLIC SMALL LETTER U}", "z"],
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
        ["\N{MATHEMATICAL FRAKTUR SMALL M}", "m", "\N{BLACK-LETTER CAPITAL R}", "R"],
        ["\N{DOUBLE-STRUCK CAPITAL R}", "\N{SCRIPT CAPITAL R}", "R"],
        ["データ1", "人々", "信号x", "x값", "x_データ"],
        ["মান", "மதிப்பு", "मान", "ค่า"],
        ["c\N{COMBINING CEDILLA}", "e\N{COMBINING DOT BELOW}", "x\N{COMBINING RIGHT ARROW ABOVE}"],
        ["знак", "зб", "xз", "xᵢj", "xij", "θ1", "θ2", "aθ", "bθ"],
    ],
    ids=ascii,
)
def test_a_plain_name_stays(names):
    assert verdict_of(about(names))
    assert certalg.left_inverse([1], variables=names).problem.ring.variables == tuple(names)


def test_text_cannot_bring_in_a_misleading_name():
    with pytest.raises(certalg.InputError, match="look the same"):
        certalg.lift(["x"], "\N{CYRILLIC SMALL LETTER HA}")


def test_the_statement_spells_out_unusual_names():
    assert verdict_of(about(["x", "θ_1", "ж1", "aⱼ"])).message.endswith(
        "G * H = I. The name ж1 is U+0436 U+0031. The name aⱼ is U+0061 U+2C7C."
    )
    assert certalg.left_inverse(["sqrt(2)"], variables=["ж"]).statement.endswith("The name ж is U+0436.")


@pytest.mark.parametrize("name", ["_x", "x y", "1x"])
def test_a_ring_refuses_what_is_no_identifier(name):
    assert fault_in_names([name])
