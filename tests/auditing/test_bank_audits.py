import pickle
import re
from fractions import Fraction
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, Taps, audit

HAAR, HAAR_SYNTHESIS = FilterBank([[1, 1], [1, -1]], 2), [["1/2", "1/2"], ["-1/2", "1/2"]]
# The 5/3 pair as tables print it: causal, and so with a delay.
LEGALL = FilterBank([["-1/8", "1/4", "3/4", "1/4", "-1/8"], ["-1/2", 1, "-1/2"]], 2)
LEGALL_SYNTHESIS = [["1/2", 1, "1/2"], ["-1/8", "-1/4", "3/4", "-1/4", "-1/8"]]
CENTRED = FilterBank([Taps(LEGALL.taps[0].values, 2), Taps(LEGALL.taps[1].values, 0)], 2)
LEGALL_STEPS = [(0, 1, "-(1 + 1/z)/2"), (1, 0, "(1 + z)/4")]
QUINCUNX = FilterBank(["1 + 1/z1", "1 - 1/z1"], "quincunx")
MODULAR = FilterBank([[1, 1], [0, 1]], 2, field="GF(2)")
OVERSAMPLED, LOWPASS, CONVERTER = FilterBank([[1], [2]], 1), FilterBank([[1, 2, 1]], 2), ([1, 2, 3, 4], 3, 2)
SOLVED = [
    ("synthesis_bank", (LEGALL,)),
    ("synthesis_bank", (QUINCUNX,)),
    ("synthesis_bank", (MODULAR,)),
    ("synthesis_bank", (FilterBank([[1, 1], [2, 2]], 2),)),
    ("deconvolution_filters", ([[1, 1], [2, 1]],)),
    ("deconvolution_filters", ([[[1, 1], [0, 1]], [[1, 1], [0, 2]]],)),
    ("least_energy_synthesis", (FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2), 5)),
    ("least_energy_synthesis", (LEGALL, 1)),
    ("complete_bank", (LOWPASS,)),
    ("complete_bank", (FilterBank([[1, 1, 1, 1]], 2),)),
    ("invert_rate_converter", CONVERTER),
    ("invert_rate_converter", ([[1, 2, 3, 4], [0, 1, 0, 5]], [1, 3], [1, 2])),
    ("invert_rate_converter", ([1, 0, 0, 1], 3, 3)),
    ("lifting_steps", (LEGALL,)),
    ("lifting_steps", (QUINCUNX,)),
    ("lifting_steps", (MODULAR,)),
    ("check_reconstruction", (LEGALL, FilterBank(LEGALL_SYNTHESIS, 2))),
    ("check_reconstruction", (HAAR, HAAR)),
]


@pytest.mark.slow
@pytest.mark.parametrize(("task", "inputs"), SOLVED)
def test_our_own_answers_pass_and_are_expected(task, inputs):
    solved, problem = getattr(certalg, task)(*inputs), inputs if len(inputs) > 1 else inputs[0]
    assert certalg.verify(solved.certificate, expect=certalg.problem(task, *inputs))
    result = pickle.loads(pickle.dumps(audit(task, problem, solved)))
    assert (result.holds, result.reason, result.value) == (True, None, solved.value)
    assert audit(task, problem, solved.holds)
    assert not audit(task, problem, not solved.holds)


@pytest.mark.parametrize(
    ("task", "inputs", "others"),
    [
        ("synthesis_bank", (HAAR,), (LEGALL,)),
        ("synthesis_banks", (HAAR,), (FilterBank(HAAR.filters, 1),)),
        ("least_energy_synthesis", (OVERSAMPLED, 3), (OVERSAMPLED, 5)),
        ("invert_rate_converter", CONVERTER, ([1, 2, 3, 4], 4, 2)),
        ("check_reconstruction", (HAAR, HAAR), (HAAR, HAAR, True)),
    ],
)
def test_another_problem_is_not_expected(task, inputs, others):
    certificate = getattr(certalg, task)(*inputs).certificate
    assert certalg.verify(certificate, expect=certalg.problem(task, *inputs))
    assert certalg.verify(certificate, expect=certalg.problem(task, *others)).check == "problem.expected"


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "options", "delay"),
    [
        ("synthesis_bank", LEGALL, LEGALL_SYNTHESIS, {}, (3,)),
        ("synthesis_bank", HAAR, [[1, 1], [-1, 1]], {"up_to_scale": True}, (1,)),
        ("synthesis_bank", HAAR, [["0.5", "0.501"], ["-0.5", "0.5"]], {"tolerance": "0.01"}, (1,)),
        ("synthesis_bank", HAAR, [["sqrt(2)"] * 2, ["-sqrt(2)", "sqrt(2)"]], {"up_to_scale": True}, (1,)),
        ("synthesis_bank", MODULAR, [[0, 1], [1, 1]], {}, (1,)),
        ("deconvolution_filters", [[1, 1], [2, 1]], [[1, 1], [0, -1]], {"origin": 1}, (-1,)),
        ("least_energy_synthesis", (OVERSAMPLED, 3), [[0, "1/5", 0], [0, "2/5", 0]], {}, (1,)),
        ("complete_bank", LOWPASS, [[1]], {}, None),
        ("complete_bank", LOWPASS, [["sqrt(2)"], [1, 2, 1]], {}, None),
        ("invert_rate_converter", [1, 1, 1], [0, 0, 0, 1], {"up": 3, "down": 3}, (1,)),
        ("lifting_steps", CENTRED, LEGALL_STEPS, {}, None),
        ("lifting_steps", HAAR, ([(1, 0, 1), (0, 1, "-1/2")], [1, -2]), {}, None),
        ("lifting_steps", HAAR, "x0 += x1\nx1 -= 1/2 * x0\nx1 *= -2\nx0 *= 1", {}, None),
    ],
)
def test_right_answers_in_other_forms(task, problem, claimed, options, delay):
    result = audit(task, problem, claimed, **options)
    assert (result.reason, result.delay) == (None, delay)
    assert certalg.verify(result.certificate).holds


def test_a_printed_scheme_reads_back():
    scheme = certalg.lifting_steps(LEGALL).value
    assert audit("lifting_steps", LEGALL, str(scheme)).value == scheme


@pytest.mark.parametrize("factor", ["-1/2", "-5e-1", "-z^-1 * z/2", "(1 - 2) / (1 + 1)", "1/2 * -1"])
def test_a_product_in_a_step_needs_no_brackets(factor):
    assert audit("lifting_steps", HAAR, f"x0 += x1\nx1 += {factor} * x0\nx0 *= 1\nx1 *= -2")


@pytest.mark.parametrize("task", ["left_inverse", "right_inverse", "complete", "complete_paraunitary"])
def test_the_right_polyphase_matrix_on_another_lattice_is_refused(task):
    lazy = FilterBank(["1", "1/z1"], "quincunx")
    matrix, is_inverse = lazy.polyphase(), task.endswith("inverse")
    assert audit(task, lazy, FilterBank.from_polyphase(matrix, "quincunx", is_inverse))
    other = FilterBank.from_polyphase(matrix, [1, 2], is_inverse)
    assert audit(task, matrix, other)
    with pytest.raises(InputError, match="has the sampling"):
        audit(task, lazy, other)


def test_a_scheme_on_another_lattice_is_refused():
    scheme = certalg.lifting_steps(FilterBank.from_polyphase(QUINCUNX.polyphase(), [1, 2])).value
    with pytest.raises(InputError, match="has the sampling"):
        audit("lifting_steps", QUINCUNX, scheme)


def test_steps_may_enlarge_the_field():
    result = audit("lifting_steps", CENTRED, [(0, 1, "sqrt(2)"), (0, 1, "-sqrt(2)"), *LEGALL_STEPS])
    assert (result.holds, str(result.problem.ring.field)) == (True, "QQ(sqrt(2))")


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "reason"),
    [
        ("synthesis_bank", HAAR, [[1, 1], [-1, 1]], "it reconstructs with the gain 2, not 1"),
        ("synthesis_bank", HAAR, [[0.5, 0.5], [-0.5, 0.6]], "comes back off by about 0.100 at"),
        ("synthesis_bank", HAAR, [[0], [0]], "off by -1 at 0"),
        ("synthesis_bank", MODULAR, [[1, 1], [1, 1]], "comes back off by 1"),
        ("synthesis_bank", QUINCUNX, QUINCUNX, "at the best delay, ("),
        ("deconvolution_filters", [[1, 1], [2, 1]], [[-1], [1, 0, "1/4"]], "off by 1/2 at 2"),
        ("least_energy_synthesis", (OVERSAMPLED, 3), [[1], [0]], "the noise gain is 1, but the least is 0.2"),
        (
            "least_energy_synthesis",
            (OVERSAMPLED, 1),
            [[1, 2], [0, -1]],
            "has a tap at 1, outside the support",
        ),
        ("least_energy_synthesis", (LEGALL, 1), LEGALL_SYNTHESIS, "outside the support"),
        ("least_energy_synthesis", (OVERSAMPLED, 3), [[1], [1]], "with the gain 3"),
        ("complete_bank", LOWPASS, [[1, -2, 1]], "the polyphase determinant -4 - 4*z^-1 is not one term"),
        (
            "complete_bank",
            LOWPASS,
            [[0, 1, 2, 1], [1]],
            "filter 0 is missing: the one in its place is delayed by 1",
        ),
        ("invert_rate_converter", CONVERTER, [1, 1], "comes back off by"),
        ("invert_rate_converter", ([1, 1, 1], 3, 3), [2], "with the gain 2"),
        ("lifting_steps", HAAR, [(1, 0, 1), (0, 1, "-1/2")], "filter 1 is multiplied by -1/2"),
        ("lifting_steps", CENTRED, LEGALL_STEPS[:1], "filter 0 is off by"),
        ("lifting_steps", HAAR, [(0, 0, 1)], "step 0 lies on the diagonal"),
        ("lifting_steps", HAAR, ([], [1, "1 + z"]), "the scaling of channel 1 is not one term"),
        ("check_reconstruction", (HAAR, HAAR), True, "comes back off by"),
        (
            "check_reconstruction",
            (HAAR, FilterBank(HAAR_SYNTHESIS, 2)),
            False,
            "reconstruct, with the delay 1",
        ),
    ],
)
def test_reasons(task, problem, claimed, reason):
    result = audit(task, problem, claimed)
    assert reason in result.reason
    assert "WRONG" in certalg.verify(result.certificate).message


def through(h, g, up, down, impulse):
    """The output of a converter and its claimed inverse, by the defining sums."""
    at = lambda taps, n: taps[n] if 0 <= n < len(taps) else 0  # noqa: E731
    middle = {m: at(h, down * m - up * impulse) for m in range(-40, 40)}
    return {n: sum(at(g, up * n - down * m) * y for m, y in middle.items()) for n in range(-20, 20)}


small_taps = st.lists(st.integers(-1, 1), min_size=1, max_size=5)


@given(small_taps, small_taps, st.sampled_from([(1, 1), (2, 1), (3, 2), (4, 2), (2, 2)]))
def test_a_converter_audit_agrees_with_the_defining_sums(h, g, rates):
    result = audit("invert_rate_converter", (h, *rates), g)
    outputs = [{n - k: y for n, y in through(h, g, *rates, k).items() if y} for k in range(4)]
    assert result.holds == any(outputs == [{delay: 1}] * 4 for delay in range(12))
    if found := re.fullmatch(
        r".*delay, (\S+), an impulse at (\S+) .* by (\S+) at (\S+)", result.reason or ""
    ):
        delay, impulse, error, place = map(Fraction, found.groups())
        assert through(h, g, *rates, int(impulse))[place] - (place == impulse + delay) == error != 0


def test_nothing_is_solved_until_the_value_is_read():
    with (
        mock.patch("certalg.tasks.filterbanks.synthesis_bank.decide", side_effect=AssertionError),
        mock.patch("certalg.tasks.filterbanks.complete_bank.frame_of_rows", side_effect=AssertionError),
        mock.patch("certalg.tasks.filterbanks.lifting_steps.small_ladder", side_effect=AssertionError),
    ):
        results = [
            audit("synthesis_bank", HAAR, HAAR, tolerance="0.1"),
            audit("invert_rate_converter", CONVERTER, [1]),
            audit("complete_bank", LOWPASS, [certalg.Taps([0, 1], 0)]),
            audit("lifting_steps", HAAR, []),
        ]
    assert [(result.holds, result.route) for result in results] == [(False, "checking")] * 4
    assert audit("synthesis_bank", HAAR, results[0].value)
    assert audit("invert_rate_converter", CONVERTER, results[1].value)


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "options", "message"),
    [
        ("synthesis_bank", [[1, 1], [1, -1]], HAAR, {}, "expected a FilterBank"),
        ("synthesis_bank", HAAR, [[1, 1]], {}, "claimed filters must be 2, but is 1"),
        ("synthesis_bank", HAAR, FilterBank(HAAR.filters, 1), {}, "has the sampling"),
        ("synthesis_bank", HAAR, [[1, "1 +"], [1]], {}, "the claimed answer: filter 1"),
        ("synthesis_bank", HAAR, HAAR.polyphase(synthesis=True), {}, "from_polyphase"),
        ("synthesis_bank", HAAR, MODULAR, {}, "GF"),
        ("synthesis_bank", HAAR, True, {"up_to_scale": True}, "not to a bare verdict"),
        ("synthesis_bank", MODULAR, MODULAR, {"up_to_scale": True}, "not complex numbers"),
        ("synthesis_bank", HAAR, "_[1]=1\n", {"system": "singular"}, "is not read for synthesis_bank"),
        ("synthesis_banks", HAAR, HAAR, {}, "only a claimed True or False"),
        ("check_reconstruction", (HAAR, HAAR), HAAR, {}, "only a claimed True or False"),
        ("complete_bank", LOWPASS, [[1], [1], [1]], {}, "must be 2 or 1, but is 3"),
        ("invert_rate_converter", [1, 2], [1], {"up": 3}, "three inputs"),
        ("invert_rate_converter", CONVERTER, [1], {"up_to_scale": True}, "wrong arguments"),
        ("lifting_steps", HAAR, "x0 += x1\nx0 *= 1\n", {}, "may be cut off"),
        ("lifting_steps", HAAR, "x0 += x1\nx2 += x0\n", {}, "line 2"),
        ("lifting_steps", HAAR, "x0 *= 2\nx0 += x1\nx1 *= 1", {}, "line 2"),
        ("lifting_steps", HAAR, "x0 += 2 - 1 * x1\nx1 -= 1/2 * x0\nx0 *= 1\nx1 *= -2", {}, "needs brackets"),
        ("lifting_steps", HAAR, "x0 += (2)-(1) * x1\nx0 *= 1\nx1 *= 1", {}, "line 1: a sum needs brackets"),
        ("lifting_steps", HAAR, "x0 += 2^{1} - 1 * x1\nx0 *= 1\nx1 *= 1", {}, "needs brackets"),
        ("lifting_steps", HAAR, "x0 += 2) - (1 * x1\nx0 *= 1\nx1 *= 1", {}, "needs brackets"),
        ("lifting_steps", HAAR, [(0, 1, "w")], {}, "not among the variables"),
    ],
)
def test_errors(task, problem, claimed, options, message):
    with pytest.raises(InputError, match=message):
        audit(task, problem, claimed, **options)
