"""Verify a package, offline. Whatever the bytes are, the answer is a finding and never an exception."""

from collections.abc import Sequence
from pathlib import Path

from anchorcase.signing.certificates import load_certificates
from anchorcase.signing.findings import Verification


def verify_pdf(pdf: bytes, trust: Sequence[Path] = ()) -> Verification:
    """Check every signature and, where certificate files are given, every signer against them."""
    from anchorcase.signing.inspection import inspect

    trusted = [certificate for path in trust for certificate in load_certificates(path)]
    try:
        return inspect(pdf, trusted)
    except Exception:  # damaged bytes make the PDF and ASN.1 parsers raise nearly anything
        return Verification((), ("the file is damaged, encrypted or not a PDF",), bool(trusted))
