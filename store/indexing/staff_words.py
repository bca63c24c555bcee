"""The words by which staff find a whole record, with its internal fields. They are kept in catalogue.sqlite."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.values import Record, ValueState
from jinshi.store.indexing.words import gloss_variants, join_words

BREAK = "¦"  # No phrase holds it, so none runs from one value into the next.


def staff_texts(fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, str]]:
    """Each text of a record that staff can search, with its field. A term also gives its code and its English."""
    for name, values in record.items():
        field = fields[name]
        for value in values if is_staff_searchable(field) else ():
            if field.is_group:
                yield from staff_texts(field.children, value.parts)
            else:
                yield field, value.text
                if field.codes and value.state == ValueState.NORMAL and value.data in field.codes.terms:
                    term = field.codes.terms[value.data]
                    yield from ((field, text) for text in (term.code, term.en) if text)


def is_staff_searchable(field: Field) -> bool:
    return not (field.parsing.fixed or field.is_piece)


def staff_words(kind: Kind, record: Record, label: str, key: str) -> tuple[str, ...]:
    """A record's last four columns in the table `staff_words`.

    The keys of the JSON match no phrase, in which a Latin word has a space on each side.
    """
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for field, text in staff_texts(kind.fields, record):
        found[field.key][folded_variants(text)] = None
    described = [
        str(value.link) for field in kind.describing_fields for value in record.get(field.name, ()) if value.link
    ]
    return (
        key,
        " ".join(described),
        BREAK.join(["", folded_variants(label), folded_variants(key), ""]),
        json.dumps(
            {name: BREAK.join(texts) for name, texts in found.items()}, ensure_ascii=False, separators=(",", ":")
        ),
    )


@lru_cache(maxsize=4096)
def folded_variants(text: str) -> str:
    return BREAK.join(map(join_words, gloss_variants(text)))
