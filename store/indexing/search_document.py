"""What the index holds of one public record. The `search` and `facet` words of its mapping decide."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple, Self

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.display import fill_template, plain_text
from jinshi.mappings.records.keys import alias_texts
from jinshi.mappings.records.values import Record, Value, ValueState, values_at
from jinshi.mappings.records.years import years_of_record
from jinshi.store.indexing.pinyin import pinyin_spellings
from jinshi.store.indexing.words import gloss_variants, join_words, words_of

# A record has one row of words for each slot: these three, and one for each field that is marked for search.
NAMES, PINYIN, OTHER = range(3)
SLOTS = 1024
_BREAK = " ¦ "  # No phrase holds it, so none runs from one value into the next.


class SearchDocument(NamedTuple):
    """All by which one public record is found."""

    words: list[tuple[int, str]]
    """Each slot, with its words."""
    names: list[str]
    facets: list[str]
    """Its values of facets, each after the facet's name and a space. A value is a record, or the Chinese of a term."""
    years: tuple[int | None, int | None]
    described: list[str]
    """The records that it describes, as a rubbing does its bronze."""
    passages: list[tuple[str, str]]
    """The inscriptions, each with the key of its field."""
    point: str = ""
    """The record's own coordinates, as `latitude,longitude`."""

    def encode(self) -> str:
        return json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @classmethod
    def decode(cls, text: str) -> Self:
        return cls(*json.loads(text))


class SearchText(NamedTuple):
    field: Field
    """The field that is marked for search, if the text lies within one."""
    text: str


@cache
def field_slots(model: Model) -> Mapping[Field, int]:
    """The slot of each public field that is marked for search."""
    marked = [
        field
        for kind in model.kinds.values()
        for field in walk_fields(kind.fields)
        if field.search.flags and field.public
    ]
    assert OTHER + len(marked) < SLOTS
    return {field: slot for slot, field in enumerate(marked, OTHER + 1)}


def search_document(model: Model, kind: Kind, record: Record, label: str) -> SearchDocument:
    own = [value.text for key in naming_fields(kind) for value in values_at(record, key)]
    # A record is cited by the labels that it would fall back on, such as 集成 02841.
    labels = filter(
        None, (plain_text(fill_template([template], kind.fields, record)[0]) for template in kind.labels[1:])
    )
    names = list(dict.fromkeys([label, *labels, *own, *alias_texts(kind, record)]))
    spellings = [spelling for name in names for spelling in pinyin_spellings(name)]
    phrases: dict[int, list[list[str]]] = defaultdict(list, {NAMES: list(map(words_of, names)), PINYIN: spellings})
    passages = []
    for field, text in dict.fromkeys(searchable_texts(kind.fields, record)):
        phrases[field_slots(model).get(field, OTHER)] += gloss_variants(text)
        if "concordance" in field.search.flags:
            passages.append((field.key, text))
    return SearchDocument(
        words=[(slot, _BREAK.join(map(" ".join, found))) for slot, found in phrases.items() if found],
        names=sorted({*map(join_words, phrases[NAMES]), *map("".join, spellings)} - {""}),
        facets=list(dict.fromkeys(_facets(kind, record))),
        years=years_of_record(kind, record),
        described=[
            str(value.link) for field in kind.describing_fields for value in record.get(field.name, ()) if value.link
        ],
        passages=passages,
        point=next(_points(kind, record), ""),
    )


def searchable_texts(fields: Mapping[str, Field], record: Record, marked: Field | None = None) -> Iterator[SearchText]:
    """Each text of a record that is searched, and the English of its terms."""
    for name, values in record.items():
        field = fields[name]
        within = field if field.search.flags else marked
        for value in values if within or _has_words(field) else ():
            if field.is_group:
                yield from searchable_texts(field.children, value.parts, within)
            elif value.state != ValueState.UNKNOWN:
                yield SearchText(within or field, value.text)
                if field.codes and value.state == ValueState.NORMAL:
                    yield SearchText(within or field, field.codes.terms[value.data].en)


@cache
def _has_words(field: Field) -> bool:
    """Whether an unmarked field is searched. Measurements, fixed values and web addresses would match too much."""
    measured = any(piece.parsing.reader.datatype in ("xsd:decimal", "IRI") for piece in walk_fields({"": field}))
    return field.is_group or not (measured or field.parsing.fixed or field.links.describes)


@cache
def naming_fields(kind: Kind) -> list[str]:
    """The fields that name or number the record itself, and not some other."""
    keys = [slot for template in (*kind.keys, *kind.labels, *kind.aliases) for slot in template.slots]
    keys += [field.key for field in walk_fields(kind.fields) if "brief" in field.search.flags and "." not in field.key]
    keys += [field.key for field in walk_fields(kind.fields) if field.search.is_name and field.search.flags]
    fields = {key: kind.field(key) for key in keys}
    return [key for key, f in fields.items() if not (f.links.targets or f.codes or f.children or f.parsing.computed)]


def _points(kind: Kind, record: Record) -> Iterator[str]:
    for value in (value for key in _coordinate_fields(kind) for value in values_at(record, key)):
        if "latitude" in value.parts:
            yield ",".join(part.data or part.text for part in (*value.parts["latitude"], *value.parts["longitude"]))


@cache
def _coordinate_fields(kind: Kind) -> list[str]:
    return [field.key for field in walk_fields(kind.fields) if "latitude" in field.children]


def _facets(kind: Kind, record: Record) -> Iterator[str]:
    for field in _facet_fields(kind):
        for value in values_at(record, field.key):
            yield from (f"{field.search.facet} {one}" for one in _facet_values(field, value))


@cache
def _facet_fields(kind: Kind) -> list[Field]:
    return [field for field in walk_fields(kind.fields) if field.search.facet]


def _facet_values(field: Field, value: Value) -> Iterator[str]:
    """The values of a facet that one value gives.

    A term goes by its label, which tables of different specifications share, and counts for those above it too.
    """
    if value.link:
        yield str(value.link)
    elif field.codes and value.state == ValueState.NORMAL:
        term = field.codes.terms.get(value.data)
        while term:
            yield term.zh
            term = field.codes.terms.get(term.broader)
    elif value.state != ValueState.UNKNOWN and not field.links.targets:
        yield value.text
