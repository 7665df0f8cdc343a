"""The layouts of a matrix in a text: comments, headers, rows and brackets."""
