"""Python containers and the entries in them."""

import numbers
import sys
from collections.abc import Sequence
from typing import Any

from certalg.algebra import AlgebraicNumber, Matrix, Polynomial, RationalFunction, Ring
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.constants import imaginary_unit
from certalg.algebra.syntax.entries import Declaration, Factor, Product, Sum, Table
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place
from certalg.formats.objects.foreign import FLINT_MATRICES, ForeignRings, exact_ratio
from certalg.formats.objects.sympy_objects import SympyReader
from certalg.formats.text.characters import plain_characters
from certalg.formats.text.scanning import ragged
from certalg.isolation.arguments import OPEN_FILE

_CACHED_TYPES = (str, int, float)


class ObjectReader:
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._usage = parser.usage
        self._foreign = ForeignRings(parser.usage)
        # Whoever holds an object of SymPy or NumPy has imported it already.
        self._sympy: Any = sys.modules.get("sympy")
        # An old SymPy has none, and may be loaded only because its answers are being audited.
        self._domain_matrix: Any = getattr(sys.modules.get("sympy.polys.matrices"), "DomainMatrix", ())
        self._numpy: Any = sys.modules.get("numpy")
        self._sympy_reader = SympyReader(self._sympy, self._foreign)
        self._entries: dict[Any, Sum | Polynomial] = {}
        self._rings: set[Ring] = set()
        self._last_ring: Ring | None = None

    def table(self, source: Any, label: str) -> Table:
        place = Place(label)
        if isinstance(source, Matrix):
            self._note_ring(source.ring, place)
            return Table(label, list(source), source.shape[1])
        if grid := self._grid(source, place):
            rows, columns = grid
        elif (items := self._items(source, place)) is not None:
            rows, columns = self._rows(items, place)
        else:
            return Table(label, [[self._entry(source, place)]], 1)
        texts = {value for row in rows for value in row if isinstance(value, str)}
        if sum(map(len, texts)) > input_limits.MAX_CHARACTERS:
            raise place.limit(input_limits.TOO_LONG)
        input_limits.require_few_terms(" ".join(texts), place)
        return Table(label, [self._row(row, label, i) for i, row in enumerate(rows)], columns)

    def warn_of_other_rings(self, ring: Ring) -> None:
        self._sympy_reader.warn_of_other_rings(ring)

    def _grid(self, value: Any, place: Place) -> tuple[Sequence[Sequence[Any]], int] | None:
        """The rows and width of an object that has two dimensions."""
        if isinstance(value, FLINT_MATRICES):
            shape = value.nrows(), value.ncols()
        elif (
            isinstance(value, Matrix)
            or (self._sympy and isinstance(value, self._sympy.MatrixBase))
            or (self._is_array(value, place) and value.ndim == 2)
        ):
            shape = value.shape
        elif isinstance(value, self._domain_matrix):
            input_limits.require_shape(value.shape[0], value.shape[1], place)
            return self._sympy_reader.domain_rows(value, place), value.shape[1]
        else:
            return None
        input_limits.require_shape(shape[0], shape[1], place)
        return value.tolist(), shape[1]

    def _items(self, value: Any, place: Place) -> Sequence[Any] | None:
        """The items of an object that has one dimension."""
        if isinstance(value, Sequence) and not isinstance(value, str | bytes | bytearray):
            return value
        if self._is_array(value, place) and value.ndim == 1:
            input_limits.require_shape(len(value), 1, place)
            return list(value.tolist())
        if self._sympy and isinstance(value, self._sympy.GroebnerBasis):
            return list(value.polys)
        return list(value) if self._sympy and isinstance(value, self._sympy.Tuple) else None

    def _is_array(self, value: Any, place: Place) -> bool:
        if not (self._numpy and isinstance(value, self._numpy.ndarray)):
            return False
        if value.ndim > 2:
            raise place.error(f"an array with {value.ndim} dimensions is not a matrix")
        if value.dtype.kind not in "iufcOUST":
            raise place.error(f"an array of {value.dtype} does not hold numbers: convert it with astype")
        return True

    def _rows(self, items: Sequence[Any], place: Place) -> tuple[list[Sequence[Any]], int]:
        input_limits.require_shape(len(items), 1, place)
        rows: list[Sequence[Any]] = []
        is_nested = False
        for i, item in enumerate(items):
            row = self._as_row(item, place)
            if i == 0:
                is_nested = row is not None
            elif is_nested != (row is not None):
                raise place.error(f"rows 1 and {i + 1} are a list and a single entry: make every row a list")
            rows.append([item] if row is None else row)
            input_limits.require_shape(len(items), len(rows[i]), place)
            if len(rows[i]) != len(rows[0]):
                raise place.error(ragged(i, len(rows[i]), len(rows[0])))
        return rows, len(rows[0]) if rows else 1

    def _as_row(self, item: Any, place: Place) -> Sequence[Any] | None:
        if not (grid := self._grid(item, place)):
            return self._items(item, place)
        rows, columns = grid
        if len(rows) != 1 and columns != 1:
            raise place.error(f"a {len(rows)}x{columns} matrix cannot be one row of a list")
        return [entry for row in rows for entry in row]

    def _row(self, values: Sequence[Any], label: str, i: int) -> list[Sum | Polynomial]:
        row = []
        for j, value in enumerate(values):
            if type(value) in _CACHED_TYPES:
                if (entry := self._entries.get(value)) is None:
                    entry = self._entries[value] = self._entry(value, Place(label, cell=(i, j)))
            elif type(value) is Polynomial and value.ring is self._last_ring:
                entry = value
            else:
                entry = self._entry(value, Place(label, cell=(i, j)))
            row.append(entry)
        return row

    def _entry(self, value: Any, place: Place) -> Sum | Polynomial:
        if self._numpy and isinstance(value, self._numpy.generic | self._numpy.ndarray) and value.ndim == 0:
            self._is_array(self._numpy.asarray(value), place)
            value = value.tolist()
        if isinstance(value, bytes) and place.cell:
            value = value.decode("utf-8", "replace")
        if isinstance(value, str):
            text = plain_characters(str(value))
            return self._parser.parse(text, place._replace(text=text))
        if isinstance(value, Polynomial):
            self._note_ring(value.ring, place)
            return value
        if self._sympy and (entry := self._sympy_reader.read(value, place)):
            return entry
        if isinstance(value, AlgebraicNumber | RationalFunction):
            return self._entry(Ring([], value.field)(value), place)
        if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
            real, imaginary = (self._entry(part, place) for part in (value.real, value.imag))
            if not value.imag or not isinstance(real, Sum) or not isinstance(imaginary, Sum):
                return real
            factors = [Factor(0, imaginary, 1), Factor(0, imaginary_unit(self._usage, place), 1)]
            return Sum(place, real.terms, [Product(1, factors)])
        if ratio := exact_ratio(value, place):
            self._usage.note_size((ratio[0].bit_length() + ratio[1].bit_length()) // 4, 1, place)
            return Sum(place, [(0, *ratio, ())], [])
        if entry := self._foreign.from_flint(value, place):
            return entry
        raise place.error(_unreadable(value))

    def _note_ring(self, ring: Ring, place: Place) -> None:
        self._last_ring = ring
        if ring not in self._rings:
            self._rings.add(ring)
            self._usage.carried.append(Declaration(place, ring.variables, ring.field, ring.laurent))


def _unreadable(value: Any) -> str:
    if isinstance(value, list | tuple | Matrix):
        return "an entry must be one polynomial, not a list or matrix"
    if isinstance(value, bytes | bytearray):
        return "bytes are not read: decode them, or pass a pathlib.Path"
    if hasattr(value, "read"):
        return OPEN_FILE
    what = "None" if value is None else f"an object of type {type(value).__name__}"
    fix = "convert it to a list" if hasattr(value, "__iter__") else "use a string, number or polynomial"
    return f"cannot read {what}: {fix}"
