"""Who may do what."""

from dataclasses import dataclass
from typing import Literal, get_args

from reports.wording import N_

Role = Literal["front-desk", "technician", "signer", "administrator", "auditor"]
Permission = Literal["read", "intake", "measure", "equipment", "approve", "administer"]

ROLES: tuple[Role, ...] = get_args(Role)
ALL_WORKING_ROLES: frozenset[Role] = frozenset(ROLES) - {"auditor"}

PERMISSIONS: dict[Role, set[Permission]] = {
    "front-desk": {"read", "intake"},
    "technician": {"read", "intake", "measure", "equipment"},
    "signer": {"read", "approve", "equipment"},
    "administrator": {"read", "administer", "equipment"},
    "auditor": {"read"},
}

ROLE_NAMES: dict[Role, str] = {
    "front-desk": N_("Front desk"),
    "technician": N_("Technician"),
    "signer": N_("Signer"),
    "administrator": N_("Administrator"),
    "auditor": N_("Auditor"),
}


@dataclass(frozen=True)
class Person:
    """Someone who works in the laboratory, or did."""

    id: int
    login: str
    name: str
    title: str
    roles: frozenset[Role]
    active: bool

    @property
    def in_log(self) -> str:
        """How the log names this person."""
        return f"{self.name} ({self.login})"

    def may(self, *any_of: Permission) -> bool:
        """Whether the person is active and has one of these permissions."""
        return self.active and any(not PERMISSIONS[role].isdisjoint(any_of) for role in self.roles)
