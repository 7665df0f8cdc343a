"""The trusted base: checks a certificate in exact arithmetic.

It imports only the standard library and flint, and runs when copied to another folder.
"""

from .verdict import Verdict, verify_bytes, verify_file

__all__ = ["Verdict", "verify_bytes", "verify_file"]
