"""The pure part of a change, which worker processes share: from rows to claims, and from claims to checked records."""

import json
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..mappings.addresses import Entry
from ..mappings.claims import Rank, claims_of
from ..mappings.display import label_of, summary_of
from ..mappings.fields import walk
from ..mappings.findings import Finding, Severity
from ..mappings.kinds import Kind
from ..mappings.merging import Disagreement, merge
from ..mappings.model import Model
from ..mappings.triples import Graph, Mapper
from ..mappings.understanding import understand
from ..mappings.values import Record, State, Value, decode, digest, encode, gist, values_at
from ..ontology.namespaces import Namespaces, Ref

if TYPE_CHECKING:
    from ..shapes.validator import Validator


class Row(NamedTuple):
    ref: Ref
    key: str
    entry: Entry | None


class StoredClaim(NamedTuple):
    source: str
    target: str
    precedence: str
    rank: int
    address: str
    digest: str
    body: str
    public_body: str | None


class RowResult(NamedTuple):
    ref: Ref
    claims: list[StoredClaim]
    findings: list[Finding]


class Claimed(NamedTuple):
    """A record, with what deriving it needs."""

    ref: Ref
    claims: list[StoredClaim]
    """In order of precedence."""
    labels: Mapping[str, str]
    """Of the records that its own row describes."""
    public_labels: Mapping[str, str]


class Public(NamedTuple):
    digest: str
    label: str
    english: str
    summary: str
    body: str
    links: str
    triples: bytes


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
    label: str | None
    public: Public | None
    findings: list[RecordFinding]
    uniques: list[Unique]


class Deriver:
    def __init__(self, model: Model, names: Namespaces) -> None:
        self.model = model
        self.names = names
        self._mapper = Mapper(model, names)
        self._unique = {
            name: [field for field in walk(kind.fields) if field.unique or field.unique_within]
            for name, kind in model.kinds.items()
        }

    def understand(self, rows: Sequence[Row]) -> list[RowResult]:
        return [self._understand(row) for row in rows]

    def derive(self, batch: Sequence[Claimed]) -> list[Derived]:
        from ..shapes.validator import Candidate

        results, candidates = {}, []
        for claimed in batch:
            ref, kind = claimed.ref, self.model.kinds[claimed.ref.kind]
            if not claimed.claims:
                results[ref] = Derived(ref, None, None, [], [])
                continue
            disagreements: list[Disagreement] = []
            record = self._whole(claimed, disagreements)
            rows = {Ref.parse(claim.source).kind for claim in claimed.claims if claim.rank <= Rank.DESCRIBED}
            candidates.append(Candidate(ref, self._mapper.graph(ref, record), rows))
            findings = [_disagreement(*pair) for pair in disagreements]
            uniques = list(self._uniques(kind, record))
            results[ref] = Derived(ref, label_of(kind, record), self._public(kind, claimed), findings, uniques)
        for ref, severity, message, value, field in self._validator.check(candidates) if candidates else ():
            blamed = (value.claim, value.address, value.text) if value and value.address else (None, field, "")
            results[ref].findings.append(RecordFinding(severity, message, *blamed))
        return list(results.values())

    def internal_graph(self, claimed: Claimed) -> Graph:
        return self._mapper.graph(claimed.ref, self._whole(claimed, []))

    @cached_property
    def _validator(self) -> "Validator":
        # pySHACL takes most of a second to import, and many commands never validate.
        from ..shapes.validator import Validator

        return Validator(self.model, self.names)

    def _understand(self, row: Row) -> RowResult:
        if row.entry is None:
            return RowResult(row.ref, [], [])
        kind, source = self.model.kinds[row.ref.kind], str(row.ref)
        record, findings = understand(self.model, kind, row.entry, seed=source)
        claims = {}
        for target, rank, address, said, public in claims_of(self.model, kind, row.ref, record):
            body, public_body = encode(said), None if public is None else encode(public)
            name = digest(f"{kind.name} {rank} {address} {body} {public_body}")
            precedence = f"{rank} {row.key} {kind.name} {len(claims):06}"
            claim = StoredClaim(source, str(target), precedence, int(rank), address, name, body, public_body)
            claims.setdefault((target, name), claim)
        return RowResult(row.ref, list(claims.values()), findings)

    def _whole(self, claimed: Claimed, disagreements: list[Disagreement]) -> Record:
        kind = self.model.kinds[claimed.ref.kind]
        said = [decode(claim.body, claim.digest) for claim in claimed.claims]
        return _with_labels(kind, merge(kind.fields, said, disagreements), claimed.labels)

    def _public(self, kind: Kind, claimed: Claimed) -> Public | None:
        said = [decode(claim.public_body) for claim in claimed.claims if claim.public_body is not None]
        if not said:
            return None
        record = _with_labels(kind, merge(kind.fields, said, []), claimed.public_labels)
        graph = self._mapper.graph(claimed.ref, record)
        body = encode(record, addresses=False)
        return published(graph.lines(), graph.links, label_of(kind, record), "", summary_of(kind, record), body)

    def _uniques(self, kind: Kind, record: Record) -> Iterator[Unique]:
        for field in self._unique[kind.name]:
            within = [gist(v) for v in values_at(record, field.unique_within) if v.state == State.SOUND]
            for value in values_at(record, field.key):
                if value.state == State.SOUND and (within or field.unique):
                    token = digest(json.dumps([kind.name, field.key, within, gist(value)]))
                    yield Unique(token, value.claim, value.address, value.text)


def published(
    lines: Iterable[str], links: Iterable[tuple[Ref, str]], label: str, english: str, summary: list[str], body: str
) -> Public:
    triples = "".join(sorted(lines))
    linked = json.dumps(sorted((str(target), field) for target, field in links))
    packed = zlib.compress(triples.encode(), 1)
    return Public(digest(triples, 32), label, english, json.dumps(summary, ensure_ascii=False), body, linked, packed)


def _with_labels(kind: Kind, record: Record, labels: Mapping[str, str]) -> Record:
    """A row may name its bronze by number alone, so the name is that of the derived bronze."""
    named = {
        field.name: [value._replace(text=labels.get(str(value.link), "")) for value in record[field.name]]
        for field in kind.described
        if field.name in record
    }
    return {**record, **named}


def _disagreement(kept: Value, set_aside: Value) -> RecordFinding:
    where = [(value.claim, value.address, value.text) for value in (set_aside, kept)]
    return RecordFinding(Severity.WARNING, "", *where[0], *where[1])
