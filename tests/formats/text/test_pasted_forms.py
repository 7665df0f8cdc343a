import pytest

import certalg


@pytest.mark.parametrize("text", ["```csv\nx, 1\n2, y\n```\n", '"# Filters, by row"\n"x","1"\n"2","y"\n'])
def test_fences_and_quoted_comments(text):
    assert certalg.matrix(text) == certalg.matrix([["x", 1], [2, "y"]])
