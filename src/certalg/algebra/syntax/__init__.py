"""The grammar of one entry, and its evaluation in a ring. The name of a field is written in it too."""
