"""Reading polynomials and matrices as people have them: text, files and other libraries' objects."""

from certalg.formats.reading import read_fractions, read_matrices, read_matrix, read_polynomial
from certalg.formats.text.characters import Text

__all__ = ["Text", "read_fractions", "read_matrices", "read_matrix", "read_polynomial"]
