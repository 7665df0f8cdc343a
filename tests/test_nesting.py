from functools import reduce

import pytest
from typeguard import suppress_type_checks

import certalg
from certalg.nesting import MAX_DEPTH, require_shallow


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
