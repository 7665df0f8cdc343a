"""The names under which the claimed intervals of gains import `formats.tables.records`."""

from certalg.formats.tables.records import read_cells, without_padding

__all__ = ["read_cells", "without_padding"]
