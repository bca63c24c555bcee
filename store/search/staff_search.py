"""The staff's search, over whole records: withheld ones, and internal fields. It alone here opens the catalogue.

The table is read through for each search. A full-text index would need a row for each field, and slow every load.
"""

from typing import NamedTuple

from jinshi.mappings.records.parse_entry import candidate_keys
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import follow_redirects, redirect_from
from jinshi.store.indexing.staff_words import BREAK, folded_variants
from jinshi.store.indexing.words import join_words, phrases_of

MOST_TERMS = 8


class StaffQuery(NamedTuple):
    """The criteria of one search by staff."""

    text: str = ""
    field: tuple[str, str] | None = None
    """A kind, and the key of one of its fields."""
    kind: str = ""
    public: bool | None = None

    @property
    def terms(self) -> list[list[list[str]]]:
        """The words of the text, each in all its spellings. A record must have every word, in any of them."""
        return [phrases for term in dict.fromkeys(self.text.split()) if (phrases := phrases_of(term))]


def search_catalogue(catalogue: Catalogue, query: StaffQuery) -> list[Ref]:
    """The records that a query finds, those with the text in their name first.

    A row is also found by what is said of the records that it describes.
    """
    terms = [[join_words(phrase) for phrase in phrases] for phrases in query.terms]
    if query.text.strip() and not terms:
        return []
    values: dict[str, object] = {"kind": query.kind, "whole": f"{BREAK}{folded_variants(query.text)}{BREAK}"}
    tests, named = [], ["1"]
    for number, wordings in enumerate(terms):
        names = [f"t{number}_{place}" for place in range(len(wordings))]
        values |= zip(names, wordings, strict=True)
        tests.append(_contains_any("fields", names))
        named.append(_contains_any("names", names))
        if query.field:
            tests[-1] += f" AND {_contains_any('json_extract(fields, :path)', names)}"
        else:
            tests[-1] += f" OR {named[-1]}"
    if query.field:
        values |= {"of": query.field[0], "path": f'$."{query.field[1]}"'}
        # With no text, it finds the records that have the field.
        tests = [f"kind = :of AND {test}" for test in tests or ["json_extract(fields, :path) NOTNULL"]]
    wanted = {None: "1", True: "public", False: "(NOT public OR ref IN (SELECT source FROM withheld))"}[query.public]
    # CASE stops at the first test that fails, which AND does not do outside a WHERE.
    bits = " + ".join(f"CASE WHEN {test} THEN {1 << bit} ELSE 0 END" for bit, test in enumerate(tests)) or "0"
    sql = (
        f"SELECT ref, {bits}, :kind IN ('', kind) AND {wanted}, described, kind || ' ' || key,"
        f" CASE WHEN instr(names, :whole) THEN 0 WHEN {' AND '.join(named)} THEN 1 ELSE 2 END FROM staff_words"
    )
    found = _ranked(catalogue.db.execute(sql, values).fetchall(), (1 << len(tests)) - 1)
    query_of_one = f"SELECT 1 FROM staff_words WHERE ref = :ref AND :kind IN ('', kind) AND {wanted}"
    renamed = [
        ref
        for ref in ([] if query.field else _by_former_key(catalogue, query.text))
        if catalogue.db.execute(query_of_one, {"ref": str(ref), "kind": query.kind}).fetchone()
    ]
    return list(dict.fromkeys([*renamed, *found]))


def _by_former_key(catalogue: Catalogue, text: str) -> list[Ref]:
    """The records that had the whole text for their key, before a rename or a merge."""
    model = catalogue.model
    keys = (key.ref for kind in model.kinds.values() for key in candidate_keys(model, kind, text))
    return [follow_redirects(catalogue, key) for key in keys if redirect_from(catalogue, key)]


def _ranked(records: list[tuple[str, int, bool, str, str, int]], every: int) -> list[Ref]:
    """The records that have every term, in order. Each comes with a bit for each term that it has itself."""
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
    return [Ref.parse(ref) for *_, ref in sorted(found)]


def _contains_any(column: str, names: list[str]) -> str:
    return f"({' OR '.join(f'instr({column}, :{name})' for name in names)})"
