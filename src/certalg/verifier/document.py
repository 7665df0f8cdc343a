"""Strict JSON: a certificate has one reading, or none."""

import gzip
import io
import json
import zlib
from collections.abc import Collection
from typing import Any, NoReturn

from .refusals import Malformed, TooLarge
from .size_limits import MAX_BYTES, MAX_ITEMS


class Node:
    """A JSON value and its place in the document."""

    def __init__(self, value: Any, place: str) -> None:
        self.value, self.place = value, place

    def refuse(self, reason: str) -> NoReturn:
        raise Malformed(f"{self.place or 'the document'}: {reason}")

    def field(self, name: str) -> "Node":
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

    def present(self, *names: str) -> list[str]:
        """Those of these optional fields that an object has."""
        return [name for name in names if isinstance(self.value, dict) and name in self.value]

    def items(self, length: int | None = None) -> list["Node"]:
        if not isinstance(self.value, list):
            self.refuse("expected a list")
        if length is not None and len(self.value) != length:
            self.refuse(f"expected {length} items, found {len(self.value)}")
        return [Node(item, f"{self.place}[{index}]") for index, item in enumerate(self.value)]

    def integer(self, below: int = 10**18) -> int:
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


def decompress(data: bytes) -> bytes:
    if data[:2] == b"\x1f\x8b" and len(data) <= MAX_BYTES:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise Malformed(f"the gzip data is truncated or damaged: {error}") from None
    if len(data) > MAX_BYTES:
        raise TooLarge(f"the certificate is larger than {MAX_BYTES >> 20} MB")
    return data


def load(data: bytes) -> Node:
    data = decompress(data)
    if sum(map(data.count, (b",", b"[", b"{", b"+ ", b"- "))) > MAX_ITEMS:
        raise TooLarge(f"the certificate has more than {MAX_ITEMS} values and terms")
    try:
        text = data.decode("utf-8-sig")
        value = json.loads(
            text, object_pairs_hook=_object, parse_int=_integer, parse_float=_float, parse_constant=_float
        )
    except UnicodeDecodeError as error:
        raise Malformed(f"not UTF-8 text, at byte {error.start}") from None
    except json.JSONDecodeError as error:
        raise Malformed(f"not JSON, or truncated: {error}") from None
    except RecursionError:
        raise Malformed("the JSON is nested too deeply") from None
    return Node(value, "")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise Malformed(f"duplicate key {quote(name)}")
        fields[name] = value
    return fields


def _integer(digits: str) -> int:
    if len(digits) > 18:
        raise Malformed(f"the JSON number {quote(digits)} has more than 18 digits")
    return int(digits)


def _float(digits: str) -> NoReturn:
    raise Malformed(f"the floating-point number {quote(digits)} is not allowed")
