"""Suggests records while a name is being typed."""

from jinshi.store.indexing.search_document import NAMES, SLOTS
from jinshi.store.indexing.words import join_words, phrases_of
from jinshi.store.public.view import PublicView, RecordSummary
from jinshi.store.search.criteria import match_expression
from jinshi.store.search.results import summaries_of


def suggest_records(view: PublicView, typed: str, limit: int) -> list[RecordSummary]:
    """Records whose name starts as typed, the shortest first, and then those whose name holds it."""
    ids: list[int] = []
    phrases = phrases_of(typed)
    for start in (*(join_words(phrase).rstrip() for phrase in phrases), "".join(phrases[0]) if phrases else ""):
        found = view.db.execute(
            "SELECT entry FROM (SELECT * FROM names WHERE name BETWEEN ?1 AND ?1 || char(1114111) LIMIT 500)"
            " JOIN entries ON id = entry ORDER BY length(name), shelf, sort LIMIT ?2",
            (start, 4 * limit if start else 0),
        )
        ids += [id_ for (id_,) in found]
    if phrases and len(set(ids)) < limit:
        # A seal's alias holds its owner's name, and the owner comes first.
        query = (
            f"SELECT id FROM entries WHERE id IN (SELECT rowid / {SLOTS} FROM words WHERE words MATCH ?"
            f" AND rowid % {SLOTS} = {NAMES} LIMIT 500) ORDER BY instr(label, ?) = 0, id LIMIT ?"
        )
        ids += [id_ for (id_,) in view.db.execute(query, (match_expression(phrases), typed.strip(), limit))]
    return summaries_of(view, list(dict.fromkeys(ids))[:limit])
