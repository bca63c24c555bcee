"""The pure part of a change, which worker processes share: from rows to claims, and from claims to checked records."""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import load_model
from jinshi.mappings.records.claims import Claim, Rank, claims_of
from jinshi.mappings.records.combine_claims import Disagreement, combine_claims
from jinshi.mappings.records.display import label_of, summary_of
from jinshi.mappings.records.keys import alias_refs, key_of
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.proofreading_stages import ACTION, stage_after
from jinshi.mappings.records.resolve_links import RecordStub, resolve_links
from jinshi.mappings.records.triples import RecordGraph, TripleMapper
from jinshi.mappings.records.values import Record, decode_record, digest, encode_record, have_same_graph, values_at
from jinshi.mappings.records.withholding import public_part, withholding_reason
from jinshi.ontology.namespaces import Ref
from jinshi.store.derive.jobs import (
    Alias,
    DerivedRecord,
    DeriverSetup,
    ParsedRow,
    PublicRecord,
    RecordClaims,
    RowJob,
    StoredClaim,
)
from jinshi.store.derive.validation import disagreement_finding, shape_findings, unique_values
from jinshi.store.indexing.search_document import search_document
from jinshi.store.indexing.staff_words import staff_words


class Deriver:
    """Parses rows and derives records. It opens no database, so all that it needs comes with each job."""

    def __init__(self, setup: DeriverSetup) -> None:
        self.setup = setup
        self.model = load_model(setup.model_folder, setup.additions, setup.key_secret)
        self._mapper = TripleMapper(self.model, setup.names, setup.links_out)

    def parse_rows(self, rows: Sequence[RowJob]) -> list[ParsedRow]:
        return [self._parse_row(row) for row in rows]

    def derive_records(self, batch: Sequence[RecordClaims]) -> list[DerivedRecord]:
        records, graphs = {}, []
        for job in batch:
            if not job.claims:
                records[job.ref] = DerivedRecord(job.ref)
                continue
            disagreements: list[Disagreement] = []
            whole = self._whole(job, disagreements)
            graph = self._mapper.graph(job.ref, whole)
            graphs.append((job, graph))
            records[job.ref] = self._record(job, whole, graph, disagreements)
        for ref, finding in shape_findings(self.model, self.setup.names, graphs):
            records[ref] = records[ref]._replace(findings=[*records[ref].findings, finding])
        return list(records.values())

    def whole_record(self, job: RecordClaims) -> Record:
        """The record with its internal and withheld values."""
        return self._whole(job, [])

    def internal_graph(self, job: RecordClaims) -> RecordGraph:
        return self._mapper.graph(job.ref, self.whole_record(job))

    def _parse_row(self, row: RowJob) -> ParsedRow:
        if row.entry is None:
            return ParsedRow(row.ref, [], [], set(), "")
        kind, source = self.model.kinds[row.ref.kind], str(row.ref)
        key, record, findings = parse_entry(self.model, row.ref, row.entry, row.context)
        # A row that was merged into another record stays a row, and speaks of that record.
        own = key.ref if key and not row.ref.id.startswith("~") else row.ref
        claims, aliases = {}, set()
        for claim in claims_of(self.model, own, record, public_part(self.model, kind, record, row.context)):
            target, rank, address, claimed, public, needs = claim
            bodies = (encode_record(claimed), None if public is None else encode_record(public))
            claim_digest = digest(f"{kind.name} {rank} {address} {bodies}")
            precedence = f"{rank}{target != row.ref:d} {row.key} {kind.name} {len(claims):06}"
            needed = " ".join(map(str, needs))
            stored = StoredClaim(source, str(target), precedence, int(rank), address, claim_digest, needed, *bodies)
            claims.setdefault((target, claim_digest), stored)
            aliases.update(self._aliases(claim))
        withheld = withholding_reason(self.model, kind, record, row.context)
        alone = row.context._replace(merged_withheld="")
        by_merge = bool(withheld) and not withholding_reason(self.model, kind, record, alone)
        stage = stage_after(value.data for value in values_at(record, ACTION))
        return ParsedRow(row.ref, list(claims.values()), findings, aliases, withheld, stage, by_merge)

    def _aliases(self, claim: Claim) -> Iterator[Alias]:
        """The aliases that a claim gives. Only public values count, since linking two names says that they are one."""
        kind = self.model.kinds[claim.target.kind]
        if not kind.aliases or claim.public is None or claim.rank == Rank.MENTIONED:
            return
        if (key := key_of(self.model, kind, claim.record)) and key.ref == claim.target:
            target_key = json.dumps([key.text, key.entry])
            if claim.rank == Rank.OWN or key.entry.keys() == set(kind.keys[0].slots):
                yield Alias(str(key.ref), str(key.ref), target_key, True)
            for name in set(alias_refs(kind, claim.record, claim.public)) - {key.ref}:
                yield Alias(str(name), str(key.ref), target_key, False)

    def _whole(self, job: RecordClaims, disagreements: list[Disagreement]) -> Record:
        kind = self.model.kinds[job.ref.kind]
        parts = [decode_record(claim.body, claim.digest) for claim in job.claims]
        stubs = {Ref.parse(ref): _read_stub(stub) for ref, (stub, _) in job.stubs.items()}
        return resolve_links(self.model, kind.fields, combine_claims(kind.fields, parts, disagreements), stubs)

    def _public(
        self, job: RecordClaims, whole: Record, whole_graph: RecordGraph
    ) -> tuple[str | None, PublicRecord | None]:
        """The record's public stub and public part, derived from the public claims alone."""
        kind = self.model.kinds[job.ref.kind]
        parts = [decode_record(claim.public_body) for claim in job.claims if claim.public_body is not None]
        own_row_withheld = any(claim.rank == Rank.OWN and claim.public_body is None for claim in job.claims)
        if not parts or job.is_hidden or (own_row_withheld and kind.own_row_decides):
            return None, None
        stubs = {Ref.parse(ref): _read_stub(stub) for ref, (_, stub) in job.stubs.items()}
        record = resolve_links(self.model, kind.fields, combine_claims(kind.fields, parts, []), stubs)
        graph = whole_graph if have_same_graph(record, whole) else self._mapper.graph(job.ref, record)
        label = label_of(kind, record)
        shown = (label, "", summary_of(kind, record), encode_record(record, addresses=False))
        search = search_document(self.model, kind, record, label).encode()
        number = key.text if job.ref.id.startswith("local-") and (key := key_of(self.model, kind, record)) else ""
        public = pack_public_record(graph.lines(), graph.links, *shown)._replace(search=search, number=number)
        return self._stub(kind, record), public

    def _stub(self, kind: Kind, record: Record) -> str:
        lent = {name: record[name] for name in sorted(self.model.lent_fields.get(kind.name, set()) & record.keys())}
        return json.dumps([label_of(kind, record), encode_record(lent, addresses=False)], ensure_ascii=False)

    def _record(
        self, job: RecordClaims, whole: Record, graph: RecordGraph, disagreements: list[Disagreement]
    ) -> DerivedRecord:
        kind = self.model.kinds[job.ref.kind]
        key = key_of(self.model, kind, whole)
        public_stub, public = self._public(job, whole, graph)
        return DerivedRecord(
            ref=job.ref,
            key=key and json.dumps([key.text, key.entry]),
            stub=self._stub(kind, whole),
            public_stub=public_stub,
            public=public,
            findings=list(map(disagreement_finding, disagreements)),
            uniques=list(unique_values(kind, whole)),
            words=staff_words(kind, whole, label_of(kind, whole), key.text if key else ""),
        )


def pack_public_record(
    lines: Iterable[str], links: Iterable[tuple[Ref, str]], label: str, english: str, summary: list[str], body: str
) -> PublicRecord:
    triples = "".join(sorted(lines))
    linked = json.dumps(sorted({(str(target), field) for target, field in links}))
    packed = zlib.compress(triples.encode(), 1)
    return PublicRecord(
        digest(triples, 32), label, english, json.dumps(summary, ensure_ascii=False), body, linked, packed
    )


def _read_stub(text: str | None) -> RecordStub | None:
    if text is None:
        return None
    label, lent = json.loads(text)
    return RecordStub(label, decode_record(lent))
