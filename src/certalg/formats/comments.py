"""Blanking out comments, so that everything else keeps its line and column."""

import re

from certalg.formats.places import Place

# Besides comments: a Markdown fence, and a comment line that a spreadsheet has quoted.
_MARKER = re.compile(r'#|%|//|--|/\*|\(\*|\.\.\.|```(?=\w*[ \t]*$)|"(?=# )', re.MULTILINE)
_BLOCK_ENDS = {"/*": "*/", "(*": "*)"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|DIV/0|VALUE|NUM|NULL)!)")
_LONE_NUMBER = re.compile(r"[ \t]*+[0-9]++[ \t]*+(?:[-+*,;)\]}]|$)", re.MULTILINE)
_LINE_GOES_ON = re.compile(r"[ \t]*+(?:%.*+)?\n\s*+\S")
_MACAULAY2 = re.compile(r"matrix\s*+\{|ideal\s*+[({]|(?:QQ|ZZ/[0-9]++)\[")


def without_comments(text: str, source: str) -> str:
    """The text with blanks for comments. MATLAB's `...` also takes the line end with it."""
    kept: list[str] = []
    done = position = 0
    is_macaulay2 = "--" in text and _MACAULAY2.search(text) is not None
    while marker := _MARKER.search(text, position):
        start, position = marker.span()
        if not _opens_comment(marker, done, is_macaulay2):
            continue
        if closer := _BLOCK_ENDS.get(marker[0]):
            position = text.find(closer, position) + len(closer)
            if position < len(closer):
                raise Place(source, text, start).error(f"this comment is never closed with {closer}")
        else:
            position = text.find("\n", position)
            position = len(text) if position < 0 else position + (marker[0] == "...")
        blanks = " " * (position - start)
        if closer:
            blanks = "\n".join(" " * len(line) for line in text[start:position].split("\n"))
        kept += text[done:start], blanks
        done = position
    return "".join([*kept, text[done:]])


def _opens_comment(marker: re.Match[str], floor: int, is_macaulay2: bool) -> bool:
    """False where the marker may be arithmetic or lost data, which the parser then reports."""
    text, (start, end) = marker.string, marker.span()
    before = start
    while before > floor and text[before - 1] in " \t":
        before -= 1
    previous = text[before - 1] if before > floor else "\n"
    follows_operand = previous.isalnum() or previous == ")"
    match marker[0]:
        case "#":
            return not _SPREADSHEET_ERROR.match(text, start)
        case "%" | "//":
            return not (follows_operand and (before == start or _LONE_NUMBER.match(text, end)))
        case "--":
            is_spaced = text[end : end + 1] in " \t\n-"
            if is_macaulay2:
                return is_spaced or not follows_operand
            return is_spaced and previous in "\n,;[]{}"
        case '"':
            return previous == "\n"
        case "...":
            # In `x, ..., y` or on a line of its own it stands for entries that were left out.
            return previous != "\n" and _LINE_GOES_ON.match(text, end) is not None
    return True
