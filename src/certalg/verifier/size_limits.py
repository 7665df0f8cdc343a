"""Size limits of a certificate. Past one of them the verdict is "limit", and says nothing of the claim."""

MAX_BYTES = 2**28
MAX_ITEMS = 20_000_000  # JSON values and polynomial terms together
MAX_DIGITS = 18  # of a JSON number, or of an exponent as it is written
MAX_VARIABLES = 200
MAX_NAME_LENGTH = 64
MAX_MODULUS_BITS = 521
MAX_EXPONENT = 10_000_000
MAX_DIMENSION = 20_000  # rows, columns, cosets or maximal minors
MAX_POLYPHASE_ENTRIES = 2_000_000
MAX_PRODUCT_BYTES = 2**30
MAX_DIMENSION_STEPS = 1_000_000  # in finding a Krull dimension
MAX_FIELD_DEGREE = 64
MAX_PRECISION = 2**18  # bits
MAX_ROOTS = 100_000  # in a proof by counting
MAX_SOLUTIONS = 1000  # of a system, with multiplicity, times the degree of the field
MAX_CASE_DEPTH = 40  # of cases within cases, in a proof of an inequality
MAX_OPEN_CELLS = 2**14  # that wait their turn in a subdivision
