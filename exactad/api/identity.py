"""exactad.identity."""

from ..checker import Limits
from ..construct.identities import identity_for, identity_for_all
from ..errors import InputError
from .checked import CheckedCertificate


def identity(n: int | None = None, *, limits: Limits | None = None) -> CheckedCertificate:
    """Lemma 3.1 for one n, by expanding both sides, or for every n, by a Gosper certificate.

    Parameters
    ----------
    n : int, optional
        From 2 to 14. Without it, the certificate covers every n.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    CheckedCertificate

    Raises
    ------
    InputError
        If an argument cannot be read, or is past a limit.

    References
    ----------
    Mavronicolas, Monien and Papadopoulou, arXiv:0812.4206.
    """
    if n is None:
        return CheckedCertificate(identity_for_all(), limits)
    most = (limits or Limits()).variables + 1
    if not isinstance(n, int) or not 2 <= n <= most:
        raise InputError(
            f"n must be from 2 to {most}, as the expansion has 2^(n−1) terms; leave n out for a certificate"
            " that covers every n, or raise the limit with --limit variables=N"
        )
    return CheckedCertificate(identity_for(n), limits)
