"""What a Deriver is given and what it gives back. These cross between processes, and most are rows of derived.sql."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..mappings.addresses import Entry
from ..mappings.findings import Finding, Severity
from ..mappings.known import Known
from ..ontology.namespaces import Namespaces, Ref


class Setup(NamedTuple):
    """All that a site adds to the package's model."""

    names: Namespaces
    links_out: Mapping[str, str]
    additions: str


class Row(NamedTuple):
    ref: Ref
    key: str
    entry: Entry | None
    known: Known


class StoredClaim(NamedTuple):
    source: str
    target: str
    precedence: str
    rank: int
    address: str
    digest: str
    needs: str
    body: str
    public_body: str | None


class Alias(NamedTuple):
    name: str
    target: str
    meant: str
    """The target's key and the fields of that key, as JSON."""
    own: bool
    """Whether the name is the key of the target's own row, which no other record's alias can take."""


class RowResult(NamedTuple):
    ref: Ref
    claims: list[StoredClaim]
    findings: list[Finding]
    aliases: set[Alias]
    withheld: str
    stage: str = ""


class Claimed(NamedTuple):
    """A record, with what deriving it needs."""

    ref: Ref
    claims: list[StoredClaim]
    """In order of precedence."""
    faces: Mapping[str, tuple[str, str | None]]
    """The face and the public face of each record on which it depends."""


class Public(NamedTuple):
    digest: str
    label: str
    english: str
    summary: str
    body: str
    links: str
    triples: bytes
    search: str | None = None
    number: str = ""
    """Its 本地編號, by which it is sorted if its URI has only a digest of that."""


class RecordFinding(NamedTuple):
    severity: Severity
    message: str
    claim: str | None
    address: str
    value: str
    rival_claim: str | None = None
    rival_address: str = ""
    rival_value: str = ""


class Unique(NamedTuple):
    token: str
    claim: str
    address: str
    value: str


class Derived(NamedTuple):
    ref: Ref
    key: str | None = None
    face: str | None = None
    public_face: str | None = None
    public: Public | None = None
    findings: Sequence[RecordFinding] = ()
    uniques: Sequence[Unique] = ()
    words: tuple[str, ...] | None = None
