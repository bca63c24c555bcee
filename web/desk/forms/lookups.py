"""What a form can be told: who has a key, what is known of a record, the next number, how it is parsed."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Fillable
from jinshi.mappings.model.addresses import Entry
from jinshi.mappings.model.fields import ROW_PREFIX, Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.parse_entry import candidate_keys, find_key, parse_entry
from jinshi.mappings.records.values import Record, Value, normal_form
from jinshi.mappings.records.years import years_of
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.aliases import records_with_alias
from jinshi.store.derive.claims import describing_rows, rows_claiming
from jinshi.store.derive.records import keyed_records, record_label, record_name, records_with_unique_value, serial_ids
from jinshi.store.indexing.words import join_words, words_of
from jinshi.web.desk.forms.drafts import Draft

_MOST_CANDIDATES, _MOST_ROWS_NAMED, _MOST_ROWS_READ = 10, 20, 50


class LookupMatch(NamedTuple):
    """A record that a look-up offers."""

    label: str
    kind: Kind
    ref: Ref
    entry: Entry
    """The fields of its key."""


class ParsedField(NamedTuple):
    """One value that a draft gives."""

    address: str
    """The address of the control that gives the value, or would."""
    field: Field
    value: Value
    owner: Ref
    """The record of which it is said."""


def owners_of(model: Model, kind: Kind, fillable: Fillable) -> list[Kind]:
    """The kinds of record of which a field speaks: the row's own, or those that it describes."""
    return next(
        ([model.kinds[name] for name in f.links.describes] for f in reversed(fillable.chain) if f.links.describes),
        [kind],
    )


def is_key(model: Model, kind: Kind, fillable: Fillable) -> bool:
    return any(fillable.field in owner.key_fields.values() for owner in owners_of(model, kind, fillable))


def names_a_file(model: Model, fillable: Fillable) -> bool:
    """Whether the field is the file name of a record that the row describes, or links to a record by its file name."""
    if fillable.field.form.is_file_name and any(outer.links.describes for outer in fillable.chain[-2:-1]):
        return True
    linked = (model.kinds[name] for name in fillable.field.links.targets)
    return any(key.form.is_file_name for kind in linked for key in kind.key_fields.values())


def is_of_one_row(model: Model, fillable: Fillable) -> bool:
    """Whether the field is unique, names a file, or is numbered after the row. A copy of the row leaves it out."""
    lent = (key for outer in fillable.chain for key, lender in outer.links.lends if lender.startswith(ROW_PREFIX))
    field = fillable.field
    return bool(field.rules.unique or field.form.suggested or field.key in lent) or names_a_file(model, fillable)


def serial_form(field: Field) -> re.Match[str] | None:
    """The prefix and the digits of a key whose example is the first of a series, such as SR0001."""
    return re.fullmatch(r"([A-Z]+)(0+1)", field.rules.example)


def next_serial(catalogue: Catalogue, kind: Kind, prefix: str, digits: int) -> str:
    numbers = (id_.removeprefix(prefix) for id_ in serial_ids(catalogue, kind.name, prefix))
    return f"{prefix}{1 + max((int(number) for number in numbers if number.isdecimal()), default=0):0{digits}}"


def following_key(model: Model, catalogue: Catalogue, kind: Kind, key: str) -> str:
    """The first free key after this one, by its last number. Empty if it has none."""
    for step in range(1, 10_000) if (found := re.fullmatch(r"(.*?)([0-9]{1,12})(\D*)", key)) else ():
        assert found
        text = f"{found[1]}{int(found[2]) + step:0{len(found[2])}}{found[3]}"
        if not any(catalogue.current(one.ref) for one in candidate_keys(model, kind, text)):
            return text
    return ""


def key_entry(catalogue: Catalogue, ref: Ref) -> Entry:
    name = record_name(catalogue, ref)
    return name.key_entry if name else {}


def texts_at(model: Model, draft: Draft, address: str) -> list[str]:
    """The texts of the values parsed at an address, including a file name that follows from other fields."""
    return [one.value.text for one in values_in(model, draft) if one.address == address]


def rows_with_same_text(model: Model, catalogue: Catalogue, draft: Draft, address: str) -> list[Ref]:
    """The rows that have this key, or that name this file."""
    fillable, kind, texts = draft.fillable(address), draft.headers.kind, texts_at(model, draft, address)
    if not fillable or not texts:
        return []
    if len(fillable.chain) == 1 and fillable.field in kind.key_fields.values() and not fillable.field.links.targets:
        key = find_key(model, kind, draft.texts)
        keyed = [key.ref] if key and address in key.entry and catalogue.current(key.ref) else []
        # A slip goes by its 簡號, but may not share its 遺物登錄號 either.
        return list(dict.fromkeys([*keyed, *records_with_unique_value(catalogue, kind.name, address, texts[0])]))
    kinds = [model.kinds[name] for name in fillable.field.links.targets] or owners_of(model, kind, fillable)
    refs = [key.ref for named in kinds for text in texts for key in candidate_keys(model, named, text)]
    return rows_claiming(catalogue, refs, _MOST_ROWS_NAMED)


def fill_from_catalogue(model: Model, catalogue: Catalogue, draft: Draft, address: str) -> tuple[str | None, list[str]]:
    """Fills the blank single fields of a described record from the rows that describe it already.

    Its lists are not copied: they add up across rows, and a copy would outlive a correction.
    Gives its label if it is known, and the controls that say something else than those rows do.
    """
    ref = next((one.owner for one in values_in(model, draft) if one.address == address), None)
    under, catalogued = address.rpartition(".")[0] + ".", Draft(draft.headers)
    with_lists = _read_with_lists(model.kinds[ref.kind]) if ref else set()
    for row, at in describing_rows(catalogue, ref, _MOST_ROWS_READ) if ref else ():
        stored, prefix = catalogue.current(row), at and f"{at}."
        for other, text in (stored.entry or {}).items() if stored else ():
            mine = under + other.removeprefix(prefix)
            field = draft.fillable(mine) if other.startswith(prefix) and "[" not in other[len(prefix) :] else None
            if (
                field
                and not field.field.repeatable
                and mine not in catalogued.texts
                and field.field.key not in with_lists
            ):
                catalogued.put(mine, text)
    mine, theirs = (
        {one.address: normal_form(one.value) for one in values_in(model, each)} for each in (draft, catalogued)
    )
    differing = [at for at in catalogued.texts if at in draft.texts and mine.get(at) != theirs.get(at)]
    for at in catalogued.texts.keys() - draft.texts.keys():
        draft.put(at, catalogued.texts[at])
    return record_label(catalogue, ref) if ref else None, differing


def _read_with_lists(kind: Kind) -> set[str]:
    """The keys of the fields from which a value is computed together with a repeatable field.

    Copied without the 中曆 that it goes with, a 西曆 would give another date.
    """
    templates = (template.slots for field in kind.fields.values() for template in field.parsing.computed)
    return {key for keys in templates if any(kind.fields[k.partition(".")[0]].repeatable for k in keys) for key in keys}


def find_matches(model: Model, catalogue: Catalogue, kinds: list[Kind], typed: str) -> list[LookupMatch]:
    """The records that the typed text may name by label, key or alias, including those that are withheld."""
    wanted, found = join_words(words_of(typed)).strip(), []
    for kind in kinds if wanted else ():
        aliased = set(records_with_alias(catalogue, (key.ref for key in candidate_keys(model, kind, typed))))
        for ref, label, key, entry in keyed_records(catalogue, kind.name):
            if ref in aliased or wanted in join_words(words_of(f"{label} {key}")):
                found.append(LookupMatch(label, kind, ref, entry))
    return sorted(found, key=lambda one: (len(one.label), one.label))[:_MOST_CANDIDATES]


def values_in(model: Model, draft: Draft) -> Iterator[ParsedField]:
    """Every value that the draft gives, and all that follow from them."""
    row = Ref(draft.headers.kind.name, "~")
    return _values(model, draft.headers.kind.fields, parse_entry(model, row, draft.texts).record, "", row)


def _values(model: Model, fields: Mapping[str, Field], record: Record, above: str, owner: Ref) -> Iterator[ParsedField]:
    for name, values in record.items():
        field, address = fields[name], f"{above}.{name}".lstrip(".")
        for value in values:
            within = value.address if field.repeatable and (field.is_group or field.links.describes) else address
            if field.links.describes and value.link:
                yield from _values(
                    model, model.kinds[value.link.kind].fields, value.linked_record or {}, within, value.link
                )
            else:
                yield ParsedField(address, field, value, owner)
                if years_of(field, value) == (None, None):
                    yield from _values(model, field.children, value.parts, within, owner)
