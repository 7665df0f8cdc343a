"""Reading polynomials and matrices as people have them: text, files and other libraries' objects."""

from certalg.formats.decoding import Text
from certalg.formats.reading import read_fractions, read_matrices, read_matrix, read_polynomial

__all__ = ["Text", "read_fractions", "read_matrices", "read_matrix", "read_polynomial"]
