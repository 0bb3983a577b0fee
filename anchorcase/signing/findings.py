"""What verification finds. Unaltered, trusted and who signed are separate questions."""

from dataclasses import asdict, dataclass
from datetime import datetime

from anchorcase.errors import AnchorcaseError
from anchorcase.signing.fields import ROLES


class VerificationError(AnchorcaseError):
    """A package that no longer verifies."""

    exit_code = 1


@dataclass(frozen=True, slots=True)
class Signature:
    role: str
    name: str
    signed_at: datetime | None  # by the signer's own clock
    fingerprint: str
    throwaway: bool
    alteration: str | None
    trusted: bool | None  # None where trust was not checked
    distrust: str | None

    def as_json(self) -> dict[str, object]:
        return {
            **{key: value for key, value in asdict(self).items() if key not in {"alteration", "distrust"}},
            "signed_at": self.signed_at and self.signed_at.isoformat(),
            "unaltered": self.alteration is None,
        }


@dataclass(frozen=True, slots=True)
class Verification:
    signatures: tuple[Signature, ...]  # in the order of signing
    file_faults: tuple[str, ...]  # those that belong to no one signature
    trust_checked: bool

    @property
    def alterations(self) -> tuple[str, ...]:
        own = (f"{each.role}: {each.alteration}" for each in self.signatures if each.alteration)
        return (*self.file_faults, *own)

    @property
    def unaltered(self) -> bool:
        return bool(self.signatures) and not self.alterations

    @property
    def trusted(self) -> bool | None:
        if not self.trust_checked:
            return None
        return bool(self.signatures) and all(each.trusted for each in self.signatures)

    @property
    def passed(self) -> bool:
        return self.unaltered and self.trusted is not False

    @property
    def unsigned_roles(self) -> tuple[str, ...]:
        signed = {each.role for each in self.signatures}
        return tuple(role for role in ROLES if role not in signed)

    @property
    def problems(self) -> tuple[str, ...]:
        if not self.signatures:
            return self.file_faults or ("the file has no signature",)
        distrust = (f"{each.role}: {each.distrust}" for each in self.signatures if each.distrust)
        return (*self.alterations, *distrust)

    def as_json(self) -> dict[str, object]:
        return {
            "passed": self.passed,
            "unaltered": self.unaltered,
            "trusted": self.trusted,
            "signatures": [each.as_json() for each in self.signatures],
            "unsigned_roles": list(self.unsigned_roles),
            "problems": list(self.problems),
        }
