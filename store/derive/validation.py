"""Validates derived records: against the SHACL shapes, for disagreeing claims, and for values that must be unique."""

import json
from collections.abc import Iterator, Sequence
from functools import cache

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.claims import Rank
from jinshi.mappings.records.combine_claims import Disagreement
from jinshi.mappings.records.findings import Severity
from jinshi.mappings.records.triples import RecordGraph
from jinshi.mappings.records.values import Record, ValueState, digest, normal_form, values_at
from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.derive.jobs import RecordClaims, RecordFinding, UniqueValue


def shape_findings(
    model: Model, names: Namespaces, graphs: Sequence[tuple[RecordClaims, RecordGraph]]
) -> Iterator[tuple[Ref, RecordFinding]]:
    """What the shapes find in a batch of records, traced to the claim that gave each value."""
    # pySHACL takes most of a second to import, and many commands never validate.
    from jinshi.shapes.validator import RecordToValidate, validator_of

    records = [RecordToValidate(job.ref, graph, _describing_kinds(job)) for job, graph in graphs]
    for ref, severity, message, value, field in validator_of(model, names).check(records):
        place = (value.claim, value.address, value.text) if value and value.address else (None, field, "")
        yield ref, RecordFinding(severity, message, *place)


def disagreement_finding(disagreement: Disagreement) -> RecordFinding:
    """The warning for a disagreement. Its message is left to row_findings.py, which can name the rows."""
    lost, kept = ((value.claim, value.address, value.text) for value in (disagreement.set_aside, disagreement.kept))
    return RecordFinding(Severity.WARNING, "", *lost, *kept)


def unique_values(kind: Kind, record: Record) -> Iterator[UniqueValue]:
    """The record's values that no other may share. SQLite compares them, since a batch sees only some records."""
    for field in _unique_fields(kind):
        within = [normal_form(v) for v in values_at(record, field.rules.unique_within) if v.state == ValueState.NORMAL]
        for value in values_at(record, field.key):
            if value.state == ValueState.NORMAL and (within or field.rules.unique):
                token = digest(json.dumps([kind.name, field.key, within, normal_form(value)]))
                yield UniqueValue(token, value.claim, value.address, value.text)


def _describing_kinds(job: RecordClaims) -> set[str]:
    return {Ref.parse(claim.source).kind for claim in job.claims if claim.rank <= Rank.DESCRIBED}


@cache
def _unique_fields(kind: Kind) -> list[Field]:
    return [field for field in walk_fields(kind.fields) if field.rules.unique or field.rules.unique_within]
