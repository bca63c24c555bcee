"""What one row says of each record that it describes or mentions."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.values import Record, Value
from jinshi.ontology.namespaces import Ref


class Rank(IntEnum):
    """How directly a row speaks of a record. Where claims disagree, the lowest rank wins."""

    OWN = 0
    DESCRIBED = 1
    MENTIONED = 2


class Claim(NamedTuple):
    """What one row says of one record, in full and as the public may see it."""

    target: Ref
    rank: Rank
    address: str
    """The field of the row under which the claim is made."""
    record: Record
    public: Record | None
    needs: list[Ref]
    """The records on whose state the target depends, for what this claim says."""


def claims_of(model: Model, target: Ref, record: Record, public: Record | None) -> list[Claim]:
    """All the claims of a row, the first of which is about its own record."""
    public_records = {
        (claim.target, claim.address): claim.record for claim in _claims(model, target, Rank.OWN, "", public or {})
    }
    own, *others = _claims(model, target, Rank.OWN, "", record)
    return [
        own._replace(public=public),
        *(c._replace(public=public_records.get((c.target, c.address))) for c in others),
    ]


def link_candidates(field: Field, value: Value) -> list[Ref]:
    """The records that a link may lead to."""
    if field.links.refers and value.link:
        return list(map(Ref.parse, value.data.split()))
    return [value.link] if value.link else []


def _claims(model: Model, target: Ref, rank: Rank, address: str, record: Record) -> Iterator[Claim]:
    links = list(links_in(model.kinds[target.kind].fields, record))
    needs = [ref for field, value in links if model.depends_on_target(field) for ref in link_candidates(field, value)]
    yield Claim(target, rank, address, record, None, list(dict.fromkeys(needs)))
    for field, value in links:
        if value.link and value.linked_record is not None:
            inner = Rank.DESCRIBED if field.links.describes else Rank.MENTIONED
            yield from _claims(model, value.link, inner, value.address, value.linked_record)


def links_in(fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, Value]]:
    """Every value of a record that links to another, at any depth of its own fields."""
    for name, values in record.items():
        for value in values:
            if value.link:
                yield fields[name], value
            elif value.parts:
                yield from links_in(fields[name].children, value.parts)
