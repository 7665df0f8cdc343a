"""A certificate as a value."""

import gzip
import os
from dataclasses import dataclass
from typing import Any

from certalg.certificates.whole_files import write_whole
from certalg.errors import InputError, LimitExceeded
from certalg.verifier import document, refusals, size_limits


@dataclass(frozen=True, repr=False)
class Certificate:
    """The bytes of a certificate. Having one proves nothing until `certalg.verify` accepts it.

    Args:
        data: The bytes, plain or gzipped.

    Examples:
        >>> from certalg import Certificate, gcd, verify
        >>> bool(verify(Certificate(gcd(["x^2", "x*y"]).certificate.data)))
        True
    """

    data: bytes

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Certificate":
        """Read a certificate from a file, without checking it.

        Args:
            path: The file, plain or gzipped.

        Examples:
            >>> from certalg import Certificate, gcd, verify
            >>> gcd(["x^2", "x*y"]).certificate.save("gcd.cert.json")
            >>> verify(Certificate.load("gcd.cert.json")).status
            'valid'
        """
        try:
            with open(path, "rb") as file:
                return cls(file.read(size_limits.MAX_BYTES + 1))
        except OSError as error:
            raise InputError(f"cannot read {os.fspath(path)[:200]}: {error.strerror}") from None

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, whole or not at all.

        Args:
            path: The file. It is gzipped if the name ends in .gz.

        Examples:
            >>> from certalg import gcd
            >>> gcd(["x^2", "x*y"]).certificate.save("gcd.cert.json.gz")
        """
        compress = os.fspath(path).endswith(".gz") and not self.data.startswith(b"\x1f\x8b")
        write_whole(path, gzip.compress(self.data, 6, mtime=0) if compress else self.data)

    def to_dict(self) -> Any:
        """The JSON document, as dictionaries and lists.

        Examples:
            >>> from certalg import left_inverse
            >>> left_inverse(["x", "1 - x"]).certificate.to_dict()["kind"]
            'left_inverse'
        """
        try:
            return document.load(self.data).value
        except refusals.Malformed as error:
            raise InputError(f"not a certificate: {error}") from None
        except refusals.TooLarge as error:
            raise LimitExceeded(str(error)) from None

    def __repr__(self) -> str:
        return f"<Certificate of {len(self.data):,} bytes>"
