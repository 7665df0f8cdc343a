"""A quadratic form that decays along every trajectory. See "Lyapunov's method" in proofs/stability.md."""

from typing import Any

import flint

from ...arithmetic.laurent_polynomials import WORD_BYTES, common_denominator
from ...arithmetic.state_matrices import Pencil
from ...document import Node
from ...refusals import require, require_room
from ...syntax.number_notation import read_integer

_MATRICES_HELD = 4


def check_lyapunov(evidence: Node, pencil: Pencil, *, is_continuous: bool, holds: bool) -> None:
    """The state matrix is rational. Below it is A over a positive integer d, so that all else is integers."""
    form_node, decay_node, sign_node = evidence.beside_method(
        "form", "decay", "positive" if holds else "negative"
    )
    size = len(pencil.state)
    numbers = [entry[0] for row in pencil.state for entry in row]
    d = common_denominator(numbers)
    require_room(len(numbers) * (WORD_BYTES + d.bit_length() // 8))
    a = flint.fmpz_mat(size, size, [(number * d).numerator for number in numbers])
    p = _read_square(form_node, size)
    require("lyapunov.symmetric", p == p.transpose(), "the form is not symmetric")

    _require_room(a, p, a)
    turned = a.transpose() * p
    decay = -(turned + turned.transpose()) if is_continuous else d * d * p - turned * a
    decays = _is_positive_definite(decay, _read_square(decay_node, size))
    require("lyapunov.decay", decays, "the form is not shown to decrease along every trajectory")

    if holds:
        is_positive = _is_positive_definite(p, _read_square(sign_node, size))
        require("lyapunov.positive", is_positive, "the form is not shown to be positive definite")
    else:
        v = flint.fmpz_mat(size, 1, [read_integer(item) for item in sign_node.items(size)])
        require("lyapunov.negative", (v.transpose() * p * v)[0, 0] < 0, "the form is not negative there")


def _read_square(node: Node, size: int) -> Any:
    return flint.fmpz_mat([[read_integer(item) for item in row.items(size)] for row in node.items(size)])


def _is_positive_definite(form: Any, basis: Any) -> bool:
    """Whether, in this basis, each diagonal entry is above the sum of the other moduli in its row."""
    _require_room(basis, form, basis)
    rows = (basis.transpose() * form * basis).tolist()
    return all(2 * row[k] > sum(map(abs, row)) for k, row in enumerate(rows))


def _require_room(*factors: Any) -> None:
    """One long number in a factor can make every entry of the product long."""
    bits = sum(max(entry.bit_length() for entry in factor.entries()) for factor in factors)
    require_room(_MATRICES_HELD * factors[0].nrows() ** 2 * (WORD_BYTES + bits // 8))
