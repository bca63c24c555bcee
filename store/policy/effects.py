"""What a change would do to what is public: which records, values and image files it opens, changes or withdraws."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Literal, NamedTuple

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.display import display_value, plain_text
from jinshi.mappings.records.findings import quoted
from jinshi.mappings.records.values import Record, Value, decode_record
from jinshi.mappings.records.withholding import guarded_values
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import has_moved
from jinshi.store.derive.claims import claims_about
from jinshi.store.derive.records import is_public, public_record, record_name
from jinshi.store.images.masters import IMAGE, Master, images_with_new_files, master_of
from jinshi.store.policy.access_flags import LEAST_LIKENESS, text_likeness

Event = Literal["opened", "changed", "withdrawn"]


class Effect(NamedTuple):
    """One thing that the public gains, finds changed, or loses."""

    event: Event
    what: Literal["record", "value", "file"]
    """A value is one that has a flag of its own, such as a reading. Any other is a change to its record."""
    kind: str
    id: str
    """The end of the record's URI."""
    key: str
    label: str
    detail: str = ""
    """The field and the wording of a value, or the name of a file."""
    was_withheld: bool = False
    """Whether what is opened was in the catalogue already, and kept from the public."""

    @property
    def ref(self) -> Ref:
        return Ref(self.kind, self.id)


def effects_of(before: Catalogue, after: Catalogue, change: int) -> list[Effect]:
    """The effects of a change whose derived tables are settled. A record whose URI moves counts as changed."""
    model = after.model
    altered = [(ref, was, now) for ref, was, now in altered_records(after, change) if ref.kind in model.kinds]
    moved = {
        ref: new for ref, _, now in altered if not now and (new := has_moved(after, ref)) and is_public(after, new)
    }
    formerly = {new: old for old, new in moved.items() if not is_public(before, new)}
    effects = []
    for ref, was, now in altered:
        if now and (was or ref in formerly):
            effects.append(_effect("changed", "record", after, ref))
            effects += _value_effects(model, before, after, formerly.get(ref, ref), ref)
        elif now:
            effects.append(_effect("opened", "record", after, ref, "", bool(record_name(before, ref))))
        else:
            effects.append(_effect("changed" if ref in moved else "withdrawn", "record", before, ref))
    effects = [one for one in effects if one.ref not in formerly.values()]
    images = dict.fromkeys([*images_with_new_files(after, change), *(ref for ref, *_ in altered if ref.kind == IMAGE)])
    for image in (image for image in images if image not in formerly.values()):
        effects += _file_effect(before, after, formerly.get(image, image), image)
    return effects


def altered_records(catalogue: Catalogue, change: int) -> Iterator[tuple[Ref, bool, bool]]:
    """The records whose public graph differs from the one last published, with whether each had one and has one."""
    found = catalogue.db.execute(
        "SELECT ref, logged NOTNULL, digest NOTNULL FROM (SELECT ref, digest,"
        " (SELECT digest FROM publications WHERE ref = d.ref ORDER BY id DESC LIMIT 1) logged"
        " FROM derived d WHERE change = ?) WHERE digest IS NOT logged ORDER BY ref",
        (change,),
    )
    return ((Ref.parse(ref), bool(was), bool(now)) for ref, was, now in found)


def _effect(
    event: Event,
    what: Literal["record", "value", "file"],
    catalogue: Catalogue,
    ref: Ref,
    detail: str = "",
    was_withheld: bool = False,
) -> Effect:
    name = record_name(catalogue, ref)
    return Effect(event, what, *ref, name.key if name else "", name.label if name else "", detail, was_withheld)


def _file_effect(before: Catalogue, after: Catalogue, old: Ref, new: Ref) -> Iterator[Effect]:
    was, now = _served(before, old), _served(after, new)
    if now and (not was or was.digest != now.digest):
        event = "changed" if was and not now.withheld else "opened"
        yield _effect(event, "file", after, new, now.name, now.withheld)
    elif was and not now:
        yield _effect("withdrawn", "file", before, old, was.name)


def _served(catalogue: Catalogue, image: Ref) -> Master | None:
    return master_of(catalogue, image) if is_public(catalogue, image) else None


def _value_effects(model: Model, before: Catalogue, after: Catalogue, old: Ref, new: Ref) -> Iterator[Effect]:
    """The flagged values that a record gains and loses. One that is only corrected does neither."""
    if not _flagged_fields(kind := model.kinds[new.kind]):
        return
    was, now = (_flagged(model, kind, [public_record(*side)]) for side in ((before, old), (after, new)))
    gained, lost = [one for one in now if one not in was], [one for one in was if one not in now]
    if not (gained or lost):
        return
    held, holds = (_flagged(model, kind, _claimed(*side)) for side in ((before, old), (after, new)))
    new_ones, gone = [one for one in gained if one not in held], [one for one in lost if one not in holds]
    pairs = [(one, other) for one in new_ones for other in gone if text_likeness(one[1], other[1]) >= LEAST_LIKENESS]
    corrected = {one for pair in pairs for one in pair}
    yield from (_effect("opened", "value", after, new, now[one], one in held) for one in gained if one not in corrected)
    yield from (_effect("withdrawn", "value", after, new, was[one]) for one in lost if one not in corrected)


def _claimed(catalogue: Catalogue, record: Ref) -> list[Record]:
    return [decode_record(claim.body) for claim in claims_about(catalogue, record).claims]


def _flagged(model: Model, kind: Kind, records: Iterable[Record]) -> Mapping[tuple[str, str], str]:
    """What each flagged value is known by, with the words that name it."""
    found = {}
    for record in records:
        for field, value in guarded_values(model, kind.fields, record):
            if field in _flagged_fields(kind):
                text = _wording(field, value) if field.repeatable else ""
                found[field.key, text] = field.label + (text and quoted(text))
    return found


def _wording(field: Field, value: Value) -> str:
    return plain_text(display_value(field, value).runs)


@cache
def _flagged_fields(kind: Kind) -> frozenset[Field]:
    """The fields that a flag withholds, but for those that name images, which are records of their own."""
    return frozenset(
        field
        for field in walk_fields(kind.fields)
        if field.shown_if
        and not any(IMAGE in (*one.links.names, *one.links.describes) for one in walk_fields({field.name: field}))
    )
