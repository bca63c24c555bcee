"""The pure part of a change, which worker processes share: from rows to claims, and from claims to checked records."""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from jinshi.mappings.model.fields import Field, walk
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import site_model
from jinshi.mappings.records.claims import Claim, Rank, claims_of
from jinshi.mappings.records.combine_claims import Disagreement, combine_claims
from jinshi.mappings.records.display import label_of, summary_of
from jinshi.mappings.records.findings import Severity
from jinshi.mappings.records.keys import key_of, other_names
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.proofreading_stages import stage_of
from jinshi.mappings.records.resolve_links import RecordStub, resolve_links
from jinshi.mappings.records.triples import RecordGraph, TripleMapper
from jinshi.mappings.records.values import (
    Record,
    Value,
    ValueState,
    decode,
    digest,
    encode,
    gist,
    say_the_same,
    values_at,
)
from jinshi.mappings.records.withholding import public_part, why_withheld
from jinshi.ontology.namespaces import Ref
from jinshi.store.derive.jobs import (
    Alias,
    DerivedRecord,
    DeriverSetup,
    ParsedRow,
    PublicRecord,
    RecordClaims,
    RecordFinding,
    RowJob,
    StoredClaim,
    UniqueValue,
)
from jinshi.store.indexing.search_document import search_document
from jinshi.store.indexing.staff_search import staff_words


class Deriver:
    def __init__(self, setup: DeriverSetup) -> None:
        self.setup = setup
        self.model = site_model(setup.additions)
        self._mapper = TripleMapper(self.model, setup.names, setup.links_out)

    def understand(self, rows: Sequence[RowJob]) -> list[ParsedRow]:
        return [self._understand(row) for row in rows]

    def derive(self, batch: Sequence[RecordClaims]) -> list[DerivedRecord]:
        # pySHACL takes most of a second to import, and many commands never validate.
        from jinshi.shapes.validator import RecordToValidate, validator_of

        results, findings, candidates = [], {}, []
        for claimed in batch:
            ref, kind = claimed.ref, self.model.kinds[claimed.ref.kind]
            if not claimed.claims:
                results.append(DerivedRecord(ref))
                continue
            disagreements: list[Disagreement] = []
            record = self._whole(claimed, disagreements)
            rows = {Ref.parse(claim.source).kind for claim in claimed.claims if claim.rank <= Rank.DESCRIBED}
            graph = self._mapper.graph(ref, record)
            candidates.append(RecordToValidate(ref, graph, rows))
            findings[ref] = [_disagreement(*pair) for pair in disagreements]
            key = key_of(kind, record)
            meant = key and json.dumps([key.text, key.entry])
            uniques = list(self._uniques(kind, record))
            words = staff_words(kind, record, label_of(kind, record), key.text if key else "")
            results.append(
                DerivedRecord(
                    ref,
                    meant,
                    self._face(kind, record),
                    *self._public(claimed, record, graph),
                    findings[ref],
                    uniques,
                    words,
                )
            )
        for ref, severity, message, value, field in validator_of(self.model, self.setup.names).check(candidates):
            blamed = (value.claim, value.address, value.text) if value and value.address else (None, field, "")
            findings[ref].append(RecordFinding(severity, message, *blamed))
        return results

    def whole(self, claimed: RecordClaims) -> Record:
        return self._whole(claimed, [])

    def internal_graph(self, claimed: RecordClaims) -> RecordGraph:
        return self._mapper.graph(claimed.ref, self.whole(claimed))

    def _understand(self, row: RowJob) -> ParsedRow:
        if row.entry is None:
            return ParsedRow(row.ref, [], [], set(), "")
        kind, source = self.model.kinds[row.ref.kind], str(row.ref)
        key, record, findings = parse_entry(self.model, row.ref, row.entry, row.known)
        # A row that was merged into another record stays a row, and speaks of that record.
        own = key.ref if key and not row.ref.id.startswith("~") else row.ref
        claims, aliases = {}, set()
        for claim in claims_of(self.model, own, record, public_part(self.model, kind, record, row.known)):
            target, rank, address, said, public, needs = claim
            bodies = (encode(said), None if public is None else encode(public))
            name = digest(f"{kind.name} {rank} {address} {bodies}")
            precedence = f"{rank}{target != row.ref:d} {row.key} {kind.name} {len(claims):06}"
            needed = " ".join(map(str, needs))
            stored = StoredClaim(source, str(target), precedence, int(rank), address, name, needed, *bodies)
            claims.setdefault((target, name), stored)
            aliases.update(self._aliases(claim))
        withheld = why_withheld(self.model, kind, record, row.known)
        return ParsedRow(row.ref, list(claims.values()), findings, aliases, withheld, stage_of(record))

    def _aliases(self, claim: Claim) -> Iterator[Alias]:
        """Only from what is public: linking two names says that they are one."""
        kind = self.model.kinds[claim.target.kind]
        if not kind.aliases or claim.public is None or claim.rank == Rank.MENTIONED:
            return
        if (key := key_of(kind, claim.record)) and key.ref == claim.target:
            meant = json.dumps([key.text, key.entry])
            if claim.rank == Rank.OWN or key.entry.keys() == set(kind.keys[0].slots):
                yield Alias(str(key.ref), str(key.ref), meant, True)
            for name in set(other_names(kind, claim.record, claim.public)) - {key.ref}:
                yield Alias(str(name), str(key.ref), meant, False)

    def _whole(self, claimed: RecordClaims, disagreements: list[Disagreement]) -> Record:
        kind = self.model.kinds[claimed.ref.kind]
        said = [decode(claim.body, claim.digest) for claim in claimed.claims]
        faces = {Ref.parse(ref): _read_face(face) for ref, (face, _) in claimed.faces.items()}
        return resolve_links(self.model, kind.fields, combine_claims(kind.fields, said, disagreements), faces)

    def _public(
        self, claimed: RecordClaims, whole: Record, whole_graph: RecordGraph
    ) -> tuple[str | None, PublicRecord | None]:
        kind = self.model.kinds[claimed.ref.kind]
        said = [decode(claim.public_body) for claim in claimed.claims if claim.public_body is not None]
        held_back = any(claim.rank == Rank.OWN and claim.public_body is None for claim in claimed.claims)
        if not said or (held_back and kind.own_row_decides):
            return None, None
        faces = {Ref.parse(ref): _read_face(face) for ref, (_, face) in claimed.faces.items()}
        record = resolve_links(self.model, kind.fields, combine_claims(kind.fields, said, []), faces)
        graph = whole_graph if say_the_same(record, whole) else self._mapper.graph(claimed.ref, record)
        label = label_of(kind, record)
        shown = (label, "", summary_of(kind, record), encode(record, addresses=False))
        search = search_document(self.model, kind, record, label).encode()
        number = key.text if claimed.ref.id.startswith("local-") and (key := key_of(kind, record)) else ""
        public = published(graph.lines(), graph.links, *shown)._replace(search=search, number=number)
        return self._face(kind, record), public

    def _face(self, kind: Kind, record: Record) -> str:
        lent = {name: record[name] for name in sorted(self.model.lent.get(kind.name, set()) & record.keys())}
        return json.dumps([label_of(kind, record), encode(lent, addresses=False)], ensure_ascii=False)

    def _uniques(self, kind: Kind, record: Record) -> Iterator[UniqueValue]:
        for field in _unique_fields(kind):
            within = [gist(v) for v in values_at(record, field.rules.unique_within) if v.state == ValueState.SOUND]
            for value in values_at(record, field.key):
                if value.state == ValueState.SOUND and (within or field.rules.unique):
                    token = digest(json.dumps([kind.name, field.key, within, gist(value)]))
                    yield UniqueValue(token, value.claim, value.address, value.text)


def published(
    lines: Iterable[str], links: Iterable[tuple[Ref, str]], label: str, english: str, summary: list[str], body: str
) -> PublicRecord:
    triples = "".join(sorted(lines))
    linked = json.dumps(sorted({(str(target), field) for target, field in links}))
    packed = zlib.compress(triples.encode(), 1)
    return PublicRecord(
        digest(triples, 32), label, english, json.dumps(summary, ensure_ascii=False), body, linked, packed
    )


@cache
def _unique_fields(kind: Kind) -> list[Field]:
    return [field for field in walk(kind.fields) if field.rules.unique or field.rules.unique_within]


def _read_face(text: str | None) -> RecordStub | None:
    if text is None:
        return None
    label, lent = json.loads(text)
    return RecordStub(label, decode(lent))


def _disagreement(kept: Value, set_aside: Value) -> RecordFinding:
    where = [(value.claim, value.address, value.text) for value in (set_aside, kept)]
    return RecordFinding(Severity.WARNING, "", *where[0], *where[1])
