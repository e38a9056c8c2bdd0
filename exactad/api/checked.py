"""Certificates that the checker has accepted."""

from ..checker import Limits, Malformed, Verdict, check, load
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate, Document
from .recording import record


class CheckedCertificate(Certificate):
    """Making one runs the checker, and raises unless the verdict is valid.

    Pass a large document as Certificate(document), so that it is freed before the checker makes its own copy.
    """

    def __init__(self, document: Document | Certificate, limits: Limits | None) -> None:
        super().__init__(document)
        self.verdict = check(self, limits=limits)
        if self.verdict:
            record(self)
            return
        if self.verdict.failures[0].code == "limit":
            raise InputError(self.verdict.summary)
        raise Undecided(
            f"the checker did not accept exactad's own certificate; please report this\n{self.verdict}"
        )


def load_and_check(source: object, limits: Limits | None, encoding: str | None) -> tuple[Document, Verdict]:
    """A user's certificate, read once, with its verdict. It raises if the certificate is malformed."""
    try:
        document = load(source, limits or Limits(), encoding)
    except Malformed as fault:
        raise InputError(str(fault)) from None
    if not isinstance(document, dict):
        raise InputError("a certificate is a JSON object; see docs/certificates.md")
    verdict = check(document, limits=limits)
    if verdict.status == "malformed":
        raise InputError(verdict.summary)
    return document, verdict
