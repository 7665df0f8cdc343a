"""Constant matrices over a field of rational functions."""

from typing import Any, Self

from certalg.algebra.emulation import ListedMatrix


class FractionMatrix(ListedMatrix):
    def rref(self) -> tuple[Self, int]:
        """Gauss-Jordan elimination, with the smallest pivots."""
        rows = self.tolist()
        rank = 0
        for column in range(self.ncols()):
            candidates = [index for index in range(rank, len(rows)) if rows[index][column]]
            if not candidates:
                continue
            chosen = rows.pop(min(candidates, key=lambda index: rows[index][column].height_bits()))
            pivot_row = [entry / chosen[column] for entry in chosen]
            rows = [_minus_multiple(row, row[column], pivot_row) for row in rows]
            rows.insert(rank, pivot_row)
            rank += 1
        return self._with_rows(rows, self.ncols()), rank

    def _times(self, other: Any) -> Self:
        rows = []
        for row in self.tolist():
            total = [self._field.scalar(0)] * other.ncols()
            for factor, other_row in zip(row, other.tolist(), strict=True):
                total = _minus_multiple(total, -factor, other_row)
            rows.append(total)
        return self._with_rows(rows, other.ncols())


def _minus_multiple(row: list[Any], factor: Any, other: list[Any]) -> list[Any]:
    return [a - factor * b if factor and b else a for a, b in zip(row, other, strict=True)]
