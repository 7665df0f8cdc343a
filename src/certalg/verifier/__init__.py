"""The trusted base: checks a certificate in exact arithmetic.

It imports only the standard library and flint, and runs when copied to another folder.

Start at verdict.py. It loads the JSON (document.py), reads the ring and the problem (syntax/), and hands
the claim (claim.py) to the checker of its kind (checkers/), which computes with arithmetic/.
"""

from .verdict import Verdict, verify_bytes, verify_file

__all__ = ["Verdict", "verify_bytes", "verify_file"]
