from functools import reduce

import pytest
from typeguard import suppress_type_checks

import certalg
from certalg.nesting import MAX_DEPTH, end_of_brackets, is_balanced, require_shallow, split_outside_brackets


def nested(depth, wrap=lambda inner: [inner]):
    return reduce(lambda inner, _: wrap(inner), range(depth), "x")


@pytest.mark.parametrize(
    "wrap", [lambda inner: [inner], lambda inner: (1, inner), lambda inner: {"a": inner}]
)
def test_the_limit_is_exact(wrap):
    require_shallow(where=nested(MAX_DEPTH, wrap))
    with pytest.raises(certalg.InputError, match="where: a list contains itself"):
        require_shallow(where=nested(MAX_DEPTH + 1, wrap))


def test_a_list_that_holds_itself_is_refused():
    circle = []
    circle += [circle, circle]
    with pytest.raises(certalg.InputError, match="contains itself"):
        require_shallow(where=circle)


@pytest.mark.parametrize(
    ("function", "arguments", "keyword"),
    [
        (certalg.Ring, [], "variables"),
        (certalg.matrix, ["x"], "variables"),
        (certalg.matrix, ["x"], "field"),
        (certalg.groebner, ["x"], "order"),
        (certalg.groebner, ["x"], "module_order"),
        (certalg.audit, ["groebner", "x", "x"], "system"),
        (certalg.script, ["singular", "groebner", "x"], "laurent"),
    ],
)
def test_a_deep_keyword_is_named(function, arguments, keyword):
    with (
        suppress_type_checks(),
        pytest.raises(certalg.InputError, match=f"{keyword}: a list contains itself, or lists are nested"),
    ):
        function(*arguments, **{keyword: nested(5000)})


def test_only_separators_outside_brackets_split():
    assert split_outside_brackets("f(a, b), [c, {d, e}],") == ["f(a, b)", " [c, {d, e}]", ""]
    assert split_outside_brackets("a and (b and c)", r"\band\b") == ["a ", " (b and c)"]


def test_the_end_of_brackets():
    assert end_of_brackets("f(a, (b)) + g(c)") == len("f(a, (b))")
    assert end_of_brackets("(a) (b)", start=3) == len("(a) (b)")
    assert end_of_brackets("f(a, (b)") is None


def test_brackets_close_after_they_open():
    assert [is_balanced(text) for text in ("", "([a])", "(a", ")a(")] == [True, True, False, False]
