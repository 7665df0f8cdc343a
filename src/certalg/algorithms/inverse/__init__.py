"""Left and right inverses, and points at which a matrix loses rank."""

from certalg.algorithms.inverse.decision import InverseResult, left_inverse, right_inverse
from certalg.algorithms.inverse.witnesses import ModularRankDrop, RankDrop

__all__ = ["InverseResult", "ModularRankDrop", "RankDrop", "left_inverse", "right_inverse"]
