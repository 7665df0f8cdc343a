"""From files and bytes to text with one spelling of each sign, blank and line end."""

import codecs
import os
import re
from dataclasses import dataclass
from typing import Any

from certalg.algebra.syntax.input_limits import MAX_CHARACTERS, TOO_LONG
from certalg.algebra.syntax.places import Place
from certalg.formats.binary import as_text

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LOOKALIKES = {
    "-": "−‐‑‒–",
    "*": "×·⋅∗∙",
    "/": "÷∕⁄",
    "^": "ˆ",
    "'": "‘’",
    '"': "“”„",
    " ": "\xa0\u202f\u205f\u2060\u3000\ufeff\x1a" + "".join(map(chr, range(0x2000, 0x2010))),
    "\n": "\r\v\f\x85\u2028\u2029",
}
_FULL_WIDTH = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
_PLAIN = _FULL_WIDTH | {odd: plain for plain, group in _LOOKALIKES.items() for odd in group}
_ODD = re.compile(r"[^ -~\n\t]")


@dataclass(frozen=True)
class Text:
    """Input that is already in memory, such as standard input, with a name for error messages."""

    name: str
    content: bytes | str


def load(path: "os.PathLike[Any]") -> Text:
    name = os.fsdecode(path)
    try:
        with open(path, "rb") as file:
            return Text(name, file.read(MAX_CHARACTERS + 1))
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Place(name).error(f"cannot read the file: {reason}") from None


def in_memory(source: Any, label: str) -> Any:
    """A `Text` for a path or a string, and any other source as it is."""
    if isinstance(source, os.PathLike):
        return load(source)
    return Text(label, str(source)) if isinstance(source, str) else source


def text_of(source: Any, label: str) -> Text | None:
    source = in_memory(source, label)
    return Text(source.name, decode(source)) if isinstance(source, Text) else None


def decode(source: Text) -> str:
    return plain_characters(as_typed(source))


def as_typed(source: Text) -> str:
    """The text with its typographic characters, at the offsets that `decode` gives them."""
    if len(source.content) > MAX_CHARACTERS:
        raise Place(source.name).limit(TOO_LONG)
    if isinstance(source.content, str):
        text = source.content
    else:
        text = as_text(source.name, source.content) or _from_bytes(source.content)
    if "\0" in text:
        raise Place(source.name).error("this is not text: save the matrix as plain text or CSV")
    return text.removeprefix("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n")


def plain_characters(text: str) -> str:
    """Replace typographic characters one for one, so that columns stay where they are."""
    if _ODD.search(text):
        for odd, plain in _PLAIN.items():
            text = text.replace(odd, plain)
    return text


def _from_bytes(content: bytes) -> str:
    # Undecodable bytes become U+FFFD: harmless in a comment, an error with a place anywhere else.
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content[len(mark) :].decode(encoding, "replace")
    if b"\0" in content:
        even, odd = content[0::2].count(0), content[1::2].count(0)
        if 4 * max(even, odd) >= len(content):
            return content.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    return content.decode("utf-8", "replace")
