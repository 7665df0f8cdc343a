"""Patterns for numbers as numerical programs write them. They find entries; the parser gives the values."""

# The parser reads this letter as the imaginary unit even where I is a variable.
IMAGINARY_UNIT = "ⅈ"
UNSIGNED = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?+[0-9]++)?+"
_COMPLEX = rf"[-+]?+(?:{UNSIGNED}[-+]{{1,2}}+)?+{UNSIGNED}{IMAGINARY_UNIT}"
OTHER_BASE = (
    r"0[xX][0-9a-fA-F.]++(?:[pP][-+]?+[0-9]++)?+[uUlL]*+|0[bB][01]++|0o[0-7]++"
    r"|[0-9]++'[sS]?+[hHbBoOdD][0-9a-fA-F_]++"
)
# NaN and Inf count as entries, so that the error names them and not the blank beside them.
_REAL = rf"[-+]?+(?:{UNSIGNED}(?:/[0-9]++)?+|(?i:nan|inf|na))"
NUMBER = rf"(?:{_REAL}(?![-+{IMAGINARY_UNIT}])|{_COMPLEX}|\({_COMPLEX}\))"
