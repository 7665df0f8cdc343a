"""Octave's own text format, which `save` writes by default, whatever the file is called."""

import re
from collections.abc import Callable
from math import prod
from typing import Any

from certalg.algebra.syntax.input_limits import MAX_ARRAY_DIMENSIONS, MAX_TERMS, TOO_MANY_TERMS
from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.binary import no_array
from certalg.formats.tables.cells import is_number
from certalg.formats.text.scanning import IMAGINARY_UNIT

_VARIABLE = re.compile(
    r"""[#%][ ]name:[ ](?P<name>\S{1,99}+)\s*+[#%][ ]type:[ ](?:global[ ])?
    (?P<type>(?:(?:float|complex|u?int[0-9]++|sparse|diagonal|permutation|bool|scalar)[ ])*
      (?:matrix|scalar|bool|(?:double_)?range|(?:null_)?(?:sq_)?string|null_matrix|cell|struct|class
        |function[ ]handle))[ ]*+\n""",
    re.VERBOSE,
)
_CONTAINER = re.compile(r"cell|(?:scalar )?struct|class")
_KEYWORD = re.compile(r"^[#%] (\w++): (\w{1,9})[ \t]*+$", re.MULTILINE)
_COMMENT = re.compile(r"[#%].*+")
_PAIR = re.compile(r"\(([^(),]++),([^(),]++)\)")
_INTEGER_RANGE = re.compile(r"(?:-?[0-9]{1,9} ){2}-?[1-9][0-9]{0,8}")


def octave_variables(text: str, origin: Place) -> dict[str, Callable[[], Any]] | None:
    """For each variable, what reads it as nested lists of numbers in text. None for any other text."""
    headings = list(_VARIABLE.finditer(text)) if " type: " in text else []
    if not headings:
        return None
    if len(headings) == 1 and _is_plain_table(headings[0]):
        return None
    ends = [*(heading.start() for heading in headings[1:]), len(text)]
    variables: dict[str, Callable[[], Any]] = {}
    members = 0  # of a struct or a cell array, which have headings like those of variables
    for heading, end in zip(headings, ends, strict=True):
        variable = _Variable(heading, text[heading.end() : end], origin)
        if members:
            members -= 1
        elif heading["name"] in variables:
            raise variable.place.error(
                f"the file holds {excerpt(heading['name'])} twice: save it again without -append"
            )
        else:
            variables[heading["name"]] = variable.array
        members += variable.member_count()
    return variables


def _is_plain_table(heading: re.Match[str]) -> bool:
    """People write such comments too. Octave adds the size of a matrix, and a real number needs none."""
    is_sized = _KEYWORD.search(heading.string, heading.end()) is not None
    return heading["type"] in ("matrix", "scalar") and not is_sized


class _Variable:
    def __init__(self, heading: re.Match[str], body: str, origin: Place) -> None:
        self.name, self.type = heading["name"], heading["type"]
        self.place = origin.after(heading.start("name"))
        self.keywords: dict[str, str] = dict(_KEYWORD.findall(body))
        self.words = _COMMENT.sub("", body).split()

    def member_count(self) -> int:
        if not _CONTAINER.fullmatch(self.type):
            return 0
        return prod(self._shape()[0]) if self.type == "cell" else self._count(self.keywords.get("length", ""))

    def array(self) -> Any:
        if _CONTAINER.fullmatch(self.type) or self.type.endswith(("string", "handle")):
            raise self.place.error(no_array(self.name, f"an Octave {self.type}"))
        if self.type.endswith("range"):
            return [self._range()]
        if self.type.startswith("permutation"):
            return self._permutation()
        shape, words = self._shape()
        if self.type.startswith("sparse"):
            return self._sparse(shape, words)
        if "diagonal" in self.type:
            diagonal = self._numbers(words, min(shape))
            return _matrix(shape, {(k, k): number for k, number in enumerate(diagonal)})
        numbers = self._numbers(words, prod(shape))
        if "ndims" in self.keywords:
            return _by_columns(numbers, shape)
        return [numbers[row * shape[1] : (row + 1) * shape[1]] for row in range(shape[0])]

    def _shape(self) -> tuple[list[int], list[str]]:
        """The shape, and the words after it."""
        words = self.words
        if "ndims" in self.keywords:
            count = self._count(self.keywords["ndims"])
            if not 2 <= count <= min(len(words), MAX_ARRAY_DIMENSIONS):
                raise self._damaged()
            sizes, words = words[:count], words[count:]
        elif self.type.endswith(("scalar", "bool")):
            sizes = ["1", "1"]
        else:
            sizes = [self.keywords.get(key, "") for key in ("rows", "columns")]
        return self._checked(list(map(self._count, sizes))), words

    def _checked(self, shape: list[int]) -> list[int]:
        if prod(size or 1 for size in shape) > MAX_TERMS:
            raise self.place.limit(TOO_MANY_TERMS)
        return shape

    def _count(self, word: str) -> int:
        if not re.fullmatch("[0-9]{1,9}", word):
            raise self._damaged()
        return int(word)

    def _position(self, word: str, size: int) -> int:
        if not 1 <= self._count(word) <= size:
            raise self._damaged()
        return int(word) - 1

    def _damaged(self) -> Exception:
        return self.place.error(f"the size or an index of {excerpt(self.name)} is wrong: save the file again")

    def _numbers(self, words: list[str], count: int) -> list[str]:
        if len(words) != count:
            raise self.place.error(
                f"{excerpt(self.name)} needs {count} entries, not {len(words)}: save the file again"
            )
        return list(map(self._number, words))

    def _number(self, word: str) -> str:
        pair = _PAIR.fullmatch(word)
        if not all(map(is_number, pair.groups() if pair else [word])):
            raise self.place.error(
                f"{excerpt(self.name)} holds {excerpt(word)}, which is not a number: save the file again"
            )
        if not pair:
            return word
        return pair[1] if pair[2] in ("0", "-0") else f"{pair[1]} + ({pair[2]})*{IMAGINARY_UNIT}"

    def _sparse(self, shape: list[int], words: list[str]) -> list[list[str]]:
        if len(shape) != 2 or len(words) != 3 * self._count(self.keywords.get("nnz", "")):
            raise self._damaged()
        triples = zip(words[::3], words[1::3], words[2::3], strict=True)
        entries = {
            (self._position(i, shape[0]), self._position(j, shape[1])): self._number(word)
            for i, j, word in triples
        }
        return _matrix(shape, entries)

    def _permutation(self) -> list[list[str]]:
        size = self._count(self.keywords.get("size", ""))
        images = [self._position(word, size) for word in self._numbers(self.words, size)]
        by_columns = self.keywords.get("orient") == "c"
        ones = {(image, k) if by_columns else (k, image): "1" for k, image in enumerate(images)}
        return _matrix(self._checked([size, size]), ones)

    def _range(self) -> list[str]:
        """Only one of integers, since the others depend on how Octave rounds."""
        if not _INTEGER_RANGE.fullmatch(" ".join(self.words)):
            raise self.place.error(
                f"only a range of integers is read: save it after {self.name} = [{self.name}]"
            )
        base, limit, step = map(int, self.words)
        numbers = range(base, limit + (1 if step > 0 else -1), step)
        self._checked([len(numbers)])
        return list(map(str, numbers))


def _matrix(shape: list[int], entries: dict[tuple[int, int], str]) -> list[list[str]]:
    return [[entries.get((i, j), "0") for j in range(shape[1])] for i in range(shape[0])]


def _by_columns(numbers: list[str], shape: list[int]) -> list[Any]:
    """The first index runs fastest."""
    if len(shape) == 1:
        return numbers
    return [_by_columns(numbers[k :: shape[0]], shape[1:]) for k in range(shape[0])]
