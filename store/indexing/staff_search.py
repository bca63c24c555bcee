"""The staff's search, over whole records: restricted ones, and internal fields. Its table is in catalogue.sqlite.

The table is read through for each search. A full-text index would need a row for each field, and slow every load.
"""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.records.values import Record, ValueState
from jinshi.store.indexing.words import joined, phrases_of, readings_of

MOST_TERMS = 8
_BREAK = "¦"  # No phrase holds it, so none runs from one value into the next.


class StaffQuery(NamedTuple):
    text: str = ""
    field: tuple[str, str] | None = None
    """A kind, and the key of one of its fields."""
    kind: str = ""
    public: bool | None = None

    @property
    def terms(self) -> list[list[list[str]]]:
        """Each must be found, in any of its wordings."""
        return [phrases for term in dict.fromkeys(self.text.split()) if (phrases := phrases_of(term))]


def texts_in(fields: Mapping[str, Field], record: Record) -> Iterator[tuple[Field, str]]:
    for name, values in record.items():
        field = fields[name]
        for value in values if is_searched(field) else ():
            if field.is_group:
                yield from texts_in(field.children, value.parts)
            else:
                yield field, value.text
                if field.codes and value.state == ValueState.SOUND and value.data in field.codes.terms:
                    term = field.codes.terms[value.data]
                    yield from ((field, text) for text in (term.code, term.en) if text)


def is_searched(field: Field) -> bool:
    return not (field.parsing.fixed or field.is_piece)


def staff_words(kind: Kind, record: Record, label: str, key: str) -> tuple[str, ...]:
    """The last columns of the table. JSON's keys match no phrase, in which a Latin word has a space on each side."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for field, text in texts_in(kind.fields, record):
        found[field.key][_folded(text)] = None
    described = [str(value.link) for field in kind.described for value in record.get(field.name, ()) if value.link]
    return (
        key,
        " ".join(described),
        _BREAK.join(["", _folded(label), _folded(key), ""]),
        json.dumps(
            {name: _BREAK.join(texts) for name, texts in found.items()}, ensure_ascii=False, separators=(",", ":")
        ),
    )


def search(db: sqlite3.Connection, asked: StaffQuery) -> list[str]:
    """A row is also found by what is said of the records that it describes. Those named as asked come first."""
    terms = [[joined(phrase) for phrase in phrases] for phrases in asked.terms]
    if asked.text.strip() and not terms:
        return []
    values: dict[str, object] = {"kind": asked.kind, "whole": f"{_BREAK}{_folded(asked.text)}{_BREAK}"}
    tests, named = [], ["1"]
    for number, wordings in enumerate(terms):
        names = [f"t{number}_{place}" for place in range(len(wordings))]
        values |= zip(names, wordings, strict=True)
        tests.append(_holds("fields", names))
        named.append(_holds("names", names))
        if asked.field:
            tests[-1] += f" AND {_holds('json_extract(fields, :path)', names)}"
        else:
            tests[-1] += f" OR {named[-1]}"
    if asked.field:
        values |= {"of": asked.field[0], "path": f'$."{asked.field[1]}"'}
        # With no text, it finds the records that have the field.
        tests = [f"kind = :of AND {test}" for test in tests or ["json_extract(fields, :path) NOTNULL"]]
    wanted = {None: "1", True: "public", False: "(NOT public OR ref IN (SELECT source FROM withheld))"}[asked.public]
    # CASE stops at the first test that fails, which AND does not do outside a WHERE.
    bits = " + ".join(f"CASE WHEN {test} THEN {1 << bit} ELSE 0 END" for bit, test in enumerate(tests)) or "0"
    query = (
        f"SELECT ref, {bits}, :kind IN ('', kind) AND {wanted}, described, kind || ' ' || key,"
        f" CASE WHEN instr(names, :whole) THEN 0 WHEN {' AND '.join(named)} THEN 1 ELSE 2 END FROM staff_words"
    )
    return _ranked(db.execute(query, values).fetchall(), (1 << len(tests)) - 1)


def _ranked(records: list[tuple[str, int, bool, str, str, int]], every: int) -> list[str]:
    """Each record comes with a bit for each term that it has itself."""
    own = {ref: bits for ref, bits, *_ in records if bits}
    found = []
    for ref, bits, wanted, described, order, rank in records:
        if wanted and bits == every:
            found.append((rank, order, ref))
        elif wanted and own:
            for other in described.split():
                bits |= own.get(other, 0)
            if bits == every:
                found.append((3, order, ref))
    return [ref for *_, ref in sorted(found)]


def _holds(column: str, names: list[str]) -> str:
    return f"({' OR '.join(f'instr({column}, :{name})' for name in names)})"


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    return _BREAK.join(map(joined, readings_of(text)))
