import warnings

import pytest

from certalg.errors import ReadingWarning


@pytest.fixture(autouse=True)
def no_other_warnings():
    with warnings.catch_warnings(action="error", category=ReadingWarning):
        yield
