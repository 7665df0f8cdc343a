"""Strict JSON: a certificate has one reading, or none."""

import json
from collections.abc import Collection
from typing import Any, NoReturn

from .refusals import Malformed, TooLarge
from .size_limits import MAX_BYTES, MAX_DIGITS, MAX_ITEMS

_GZIP_SIGNATURE = b"\x1f\x8b"
# One of these stands before each JSON value and each term of a polynomial, except the first.
_SEPARATORS = (b",", b"[", b"{", b"+ ", b"- ")


class Node:
    """A JSON value and its place in the document. Each method reads one shape, and refuses any other."""

    def __init__(self, value: Any, place: str) -> None:
        self.value = value
        self.place = place

    def refuse(self, reason: str) -> NoReturn:
        raise Malformed(f"{self.place or 'the document'}: {reason}")

    def field(self, name: str) -> "Node":
        """One field of an object, whatever others it has."""
        if not isinstance(self.value, dict):
            self.refuse("expected an object")
        if name not in self.value:
            self.refuse(f"the field {name!r} is missing")
        return Node(self.value[name], f"{self.place}.{name}".lstrip("."))

    def fields(self, *names: str) -> list["Node"]:
        """The fields of an object that has exactly these."""
        found = [self.field(name) for name in names]
        if not isinstance(self.value, dict):
            self.refuse("expected an object")
        for name in self.value:
            if name not in names:
                self.refuse(f"unknown field {quote(name)}")
        return found

    def sole_field(self, name: str) -> "Node":
        """The field of an object that has no other."""
        (found,) = self.fields(name)
        return found

    def require_empty(self) -> None:
        self.fields()

    def has(self, name: str) -> bool:
        """Whether this is an object with the optional field."""
        return isinstance(self.value, dict) and name in self.value

    def method(self, *known: str) -> str:
        """The method of a piece of evidence, which must be one of these."""
        return self.field("method").choice(known)

    def beside_method(self, *names: str) -> list["Node"]:
        """The fields of a piece of evidence that has exactly these and its method."""
        _, *found = self.fields("method", *names)
        return found

    def items(self, length: int | None = None) -> list["Node"]:
        if not isinstance(self.value, list):
            self.refuse("expected a list")
        if length is not None and len(self.value) != length:
            self.refuse(f"expected {length} items, found {len(self.value)}")
        return [Node(item, f"{self.place}[{index}]") for index, item in enumerate(self.value)]

    def integer(self, below: int = 10**MAX_DIGITS) -> int:
        if type(self.value) is not int or not 0 <= self.value < below:
            self.refuse(f"expected an integer that is at least 0 and below {below}")
        return self.value

    def boolean(self) -> bool:
        if not isinstance(self.value, bool):
            self.refuse("expected true or false")
        return self.value

    def text(self) -> str:
        if not isinstance(self.value, str):
            self.refuse("expected a string")
        return self.value

    def choice(self, known: Collection[str]) -> str:
        if self.text() not in known:
            self.refuse(f"unknown value {quote(self.text())}; known here: {', '.join(known)}")
        return self.text()


def quote(text: str) -> str:
    """Foreign text, made short and harmless to a terminal."""
    return ascii(text if len(text) <= 40 else text[:37] + "...")


def load(data: bytes) -> Node:
    """The document in these bytes, which may be gzipped."""
    data = decompress(data)
    if sum(data.count(separator) for separator in _SEPARATORS) > MAX_ITEMS:
        raise TooLarge(f"the certificate has more than {MAX_ITEMS} values and terms")
    try:
        value = json.loads(
            data.decode("utf-8-sig"),
            object_pairs_hook=_object_without_duplicates,
            parse_int=_short_integer,
            parse_float=_refuse_float,
            parse_constant=_refuse_float,
        )
    except UnicodeDecodeError as error:
        raise Malformed(f"not UTF-8 text, at byte {error.start}") from None
    except json.JSONDecodeError as error:
        raise Malformed(f"not JSON, or truncated: {error}") from None
    except RecursionError:
        raise Malformed("the JSON is nested too deeply") from None
    return Node(value, place="")


def decompress(data: bytes) -> bytes:
    if data.startswith(_GZIP_SIGNATURE) and len(data) <= MAX_BYTES:
        data = _gunzip(data)
    if len(data) > MAX_BYTES:
        raise TooLarge(f"the certificate is larger than {MAX_BYTES >> 20} MB")
    return data


def _gunzip(data: bytes) -> bytes:
    """At most one byte more than the limit allows."""
    # Every call of the library loads the verifier, and few of them need these.
    import gzip
    import io
    import zlib

    try:
        return gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise Malformed(f"the gzip data is truncated or damaged: {error}") from None


def _object_without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise Malformed(f"duplicate key {quote(name)}")
        fields[name] = value
    return fields


def _short_integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise Malformed(f"the JSON number {quote(digits)} has more than {MAX_DIGITS} digits")
    return int(digits)


def _refuse_float(digits: str) -> NoReturn:
    raise Malformed(f"the floating-point number {quote(digits)} is not allowed")
