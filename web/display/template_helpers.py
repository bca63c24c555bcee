"""What templates, above all those in templates/records/kinds/, ask of a record and of those around it."""

from collections.abc import Iterator
from typing import NamedTuple

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import fill_template, plain_text
from jinshi.mappings.records.values import Record, Value, values_at
from jinshi.mappings.records.years import years_of
from jinshi.ontology.namespaces import Ref
from jinshi.store.public.images import PublicImage
from jinshi.store.public.view import RecordSummary
from jinshi.store.search.browsing import part_of_record
from jinshi.web.http.context import Paging, view


class LinkedRecord(NamedTuple):
    """A public record with its summary and its kind."""

    summary: RecordSummary
    kind: Kind
    record: Record

    def at(self, key: str) -> list[Value]:
        """The values of a field, or none if its kind lacks the field, since a link may lead to several kinds."""
        return list(values_at(self.record, key))


class Custodian(NamedTuple):
    """Someone through whose hands a thing passed, and the fields that say so."""

    who: LinkedRecord
    of: Kind
    fields: list[Field]


def linked_record(ref: Ref | None) -> LinkedRecord | None:
    summary = ref and view().summary(ref)
    return LinkedRecord(summary, view().model.kinds[summary.ref.kind], view().record(summary.ref)) if summary else None


def number_of(summary: RecordSummary) -> str:
    """What tells namesakes apart, such as 集成 00133: the label that its key alone would give it.

    Nothing if its label or summary has the number already.
    """
    kind = view().model.kinds.get(summary.ref.kind)
    keyed = [one for one in kind.labels[1:] if kind.key_fields.keys() >= set(one.slots)] if kind else []
    if not (kind and keyed):
        return ""
    record = part_of_record(view(), summary.ref, kind.key_fields)
    runs, used = fill_template(keyed, kind.fields, record)
    shown_words = {*summary.label.split(), *summary.summary}
    return "" if all(record[name][0].text in shown_words for name in used) else plain_text(runs)


def parts_in_order(whole: LinkedRecord, key: str) -> tuple[list[LinkedRecord], Paging]:
    """One page of the records that a field lists."""
    values = [value for value in whole.at(key) if value.link]
    paging = Paging.from_request(len(values))
    return list(filter(None, (linked_record(value.link) for value in values[paging.offset :][: paging.size]))), paging


def custodians(thing: LinkedRecord, keys: list[str], dated_by: str) -> list[Custodian]:
    """The records that these fields link to, in the order of a date of their own, and the undated last."""
    found: dict[Ref, list[Field]] = {}
    for key in keys:
        for value in thing.at(key):
            if value.link and thing.kind.field(key) not in found.setdefault(value.link, []):
                found[value.link].append(thing.kind.field(key))

    def first_year(custodian: Custodian) -> float:
        years = (years_of(custodian.who.kind.field(dated_by), value)[0] for value in custodian.who.at(dated_by))
        return next((year for year in years if year is not None), float("inf"))

    named = [Custodian(who, thing.kind, fields) for ref, fields in found.items() if (who := linked_record(ref))]
    return sorted(named, key=first_year)


def thumbnails(records: list[RecordSummary]) -> list[PublicImage]:
    return [record_image.image for one in records if (record_image := view().images.thumbnail(one.ref))]


def inscriptions(thing: LinkedRecord) -> Iterator[str]:
    for field in walk_fields(thing.kind.fields):
        if "concordance" in field.search.flags:
            yield from (value.text for value in thing.at(field.key))
