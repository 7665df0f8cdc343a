"""Masks with an index, with names, and in files of arrays."""

import numpy as np
import pytest

from certalg.errors import InputError, ReadingWarning
from certalg.tasks.responses.band_inputs import read_mask

PASS = ((0, 0.2), 0.9, 1.1)
STOP = ((0.7, 1), 0, 0.01)
NAMED = "name,from,to,min,max\npass,0,0.2,0.9,1.1\n{},0.7,1,0,0.01\n"


def rules(source):
    return read_mask(source, 1, None)


@pytest.mark.parametrize(
    "text",
    [
        ",from,to,min,max\n0,0.0,0.2,0.9,1.1\n1,0.7,1.0,0.0,0.01\n",
        "\tfrom\tto\tmin\tmax\n0\t0.0\t0.2\t0.9\t1.1\n1\t0.7\t1.0\t0.0\t0.01\n",
        ",0,1,2,3\n0,0.0,0.2,0.9,1.1\n1,0.7,1.0,0.0,0.01\n",
        "0,0.0,0.2,0.9,1.1\n1,0.7,1.0,0.0,0.01\n",
        "#,from,to,min,max\n1,0,0.2,0.9,1.1\n2,0.7,1,0,0.01\n",
        "band,from,to,min,max\n1,0,0.2,0.9,1.1\n2,0.7,1,0,0.01\n",
        "# from,to,min,max\n0,0.2,0.9,1.1 # flat; wide\n0.7,1,0,0.01\n",
        NAMED.format("stop #2"),
        NAMED.format('"#2 stop"'),
        NAMED.format('"# 2 stop"'),
    ],
)
def test_an_index_or_a_name_is_skipped(text):
    assert rules(text) == rules([PASS, STOP])


@pytest.mark.parametrize("name", ["#2 stop", "#stop", "# 2"])
def test_a_band_that_begins_like_a_comment_warns(name):
    with pytest.warns(ReadingWarning, match="line 3 of the mask is read as a comment"):
        assert rules(NAMED.format(name)) == rules([PASS])


@pytest.mark.parametrize("name", ["##2 stop", "# stop"])
def test_a_band_can_be_commented_out(name):
    assert rules(NAMED.format(name)) == rules([PASS])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# from,to,min_db,max_db\n0,0.2,0,1", "may be the header"),
        ("0,1,2,3\n0.0,0.2,0.9,1.1", "titles that pandas"),
        ("0,0,0.2,0.9,", "may be an index"),
    ],
)
def test_a_header_or_an_index_that_is_read_otherwise_warns(text, cause):
    with pytest.warns(ReadingWarning, match=cause):
        rules(text)


def test_a_decimal_comma_makes_no_index():
    with pytest.raises(InputError, match="must have 2 edges"):
        rules("0,0,5,1,2")


def test_a_mask_in_an_array_has_decimal_edges(tmp_path):
    np.save(tmp_path / "mask.npy", [[0, 0.2, 0.9, np.inf], [0.7, 1, 0, 0.01]])
    assert rules(tmp_path / "mask.npy") == rules([((0, 0.2), 0.9, None), STOP])
