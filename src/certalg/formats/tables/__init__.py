"""The one reader of tables of numbers.

`files` reads what stores named arrays: binary files, `octave` text and `source_code`. `layout` reads a
table in plain text, and `records` one whose cells may be words or empty. `cells` says what a cell is.
"""
