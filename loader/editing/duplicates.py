"""Pairs of records that may be one, such as 陳介祺 and 陈介祺, or 簠齋. The names come from each kind's `aliases`."""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator
from enum import StrEnum
from itertools import product
from typing import NamedTuple

from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.display import label_of
from jinshi.mappings.records.values import Record, values_at
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold
from jinshi.ontology.variants import unify_variants
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.claims import row_counts

# Each record is set beside only so many of its namesakes, or a common name would make the work quadratic.
_MOST_NAMESAKES = 10
_SHORTEST_ENDING = 4


class Likeness(StrEnum):
    """How two records are alike, from the surest sign to the weakest."""

    SAME_NAME = "same name"
    LESS_DETAIL = "less said"
    """They have one name, and only one of them says whose or where it is."""
    OTHER_NAME = "other name"
    ENDING = "ending"
    """One name ends the other, as 故宮博物院 ends 國立故宮博物院."""


class NamedRecord(NamedTuple):
    ref: Ref
    label: str
    rows: int
    name: str
    qualifiers: tuple[str, ...]
    """The rest of its key, such as a seal's owner."""
    other_names: frozenset[str]


class DuplicatePair(NamedTuple):
    first: NamedRecord
    second: NamedRecord
    likeness: Likeness


def is_keyed_by_name(kind: Kind) -> bool:
    """Whether a name can be its key, so that two spellings make two records."""
    return bool(kind.aliases) and set(kind.labels[0].slots) <= set(kind.keys[-1].slots)


def likely_duplicates(catalogue: Catalogue, kind: Kind, record_of: Callable[[Ref], Record]) -> list[DuplicatePair]:
    counted = row_counts(catalogue, kind.name)
    records = [one for ref, rows in counted if (one := _named_record(kind, ref, rows, record_of(ref))).name]
    by_name: dict[str, list[NamedRecord]] = defaultdict(list)
    for one in records:
        by_name[one.name].append(one)
        # Namesakes that agree in all else are found however common the name is.
        by_name[" ".join((one.name, *one.qualifiers, ""))].append(one)
    pairs: dict[frozenset[Ref], DuplicatePair] = {}
    for one in records:
        for name, likeness in _names_to_seek(one):
            for other in by_name.get(name, [])[:_MOST_NAMESAKES]:
                if other.ref != one.ref and all(map(_may_agree, one.qualifiers, other.qualifiers)):
                    differs = likeness == Likeness.SAME_NAME and one.qualifiers != other.qualifiers
                    first, second = sorted((one, other), key=lambda named: (-named.rows, named.ref))
                    pair = DuplicatePair(first, second, Likeness.LESS_DETAIL if differs else likeness)
                    pairs.setdefault(frozenset((one.ref, other.ref)), pair)
    return sorted(pairs.values(), key=lambda pair: (list(Likeness).index(pair.likeness), -pair.first.rows))


def _names_to_seek(one: NamedRecord) -> Iterator[tuple[str, Likeness]]:
    yield " ".join((one.name, *one.qualifiers, "")), Likeness.SAME_NAME
    yield one.name, Likeness.SAME_NAME
    yield from ((name, Likeness.OTHER_NAME) for name in sorted(one.other_names))
    yield from ((one.name[start:], Likeness.ENDING) for start in range(1, len(one.name) - _SHORTEST_ENDING + 1))


def _named_record(kind: Kind, ref: Ref, rows: int, record: Record) -> NamedRecord:
    def texts(key: str) -> list[str]:
        return [value.text for value in values_at(record, key) if not value.state]

    label, others = label_of(kind, record), set()
    for template in kind.aliases:
        # A 字 alone is too common to link anyone by, but is worth a look.
        lists = [key for key in template.slots if kind.field(key).repeatable]
        others.update(text for key in lists for text in texts(key))
        if lists and not set(template.slots) & kind.key_fields.keys():
            for chosen in product(*map(texts, template.slots)):
                others.add(template.fill(dict(zip(template.slots, chosen, strict=True))))
    rest = [key for key in kind.keys[-1].slots if key not in kind.labels[0].slots]
    qualifiers = tuple(_folded_name("".join(texts(key))) for key in rest)
    return NamedRecord(ref, label, rows, _folded_name(label), qualifiers, frozenset(map(_folded_name, others)))


def _may_agree(first: str, second: str) -> bool:
    """Whether two qualifiers may mean the same: 安陽 may be 河南安陽, and a blank may be anything."""
    return first in second or second in first


def _folded_name(text: str) -> str:
    return unify_variants("".join(character for character in fold(text) if unicodedata.category(character)[0] != "P"))
