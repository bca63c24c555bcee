"""The part of a record that shows why a search found it."""

from collections.abc import Sequence
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.ontology.namespaces import Ref
from jinshi.store.indexing.search_document import searchable_texts
from jinshi.store.indexing.words import character_boundary, find_phrases
from jinshi.store.public.view import PublicView

_BEFORE, _LENGTH = 20, 70


class SnippetPiece(NamedTuple):
    """A run of text, marked if it matches the search."""

    text: str
    marked: bool


class Snippet(NamedTuple):
    """A stretch of one field around a match."""

    field: Field
    pieces: list[SnippetPiece]


def mark_phrases(
    phrases: Sequence[Sequence[str]], text: str, start: int = 0, end: int | None = None
) -> list[SnippetPiece]:
    """A text, or a stretch of it, in pieces, of which those that match a phrase are marked."""
    pieces, end = [], len(text) if end is None else end
    for span in find_phrases(phrases, text):
        if start <= span.start < end:
            pieces += [SnippetPiece(text[start : span.start], False), SnippetPiece(text[span.start : span.end], True)]
            start = span.end
    return [*pieces, SnippetPiece(text[start:end] + "…" * (max(start, end) < len(text)), False)]


def find_snippet(view: PublicView, ref: Ref, phrases: Sequence[Sequence[str]], shown: str) -> Snippet | None:
    """The snippet of a record. None where all that matches is in what the list has `shown` already."""
    kind, record = view.model.kinds[ref.kind], view.record(ref) if phrases else {}
    described = [value.link for field in kind.describing_fields for value in record.get(field.name, ()) if value.link]
    wanted = [phrase for phrase in phrases if not find_phrases([phrase], shown)]
    for one in (ref, *described) if wanted else ():
        texts = searchable_texts(view.model.kinds[one.kind].fields, record if one == ref else view.record(one))
        for field, text in sorted(texts, key=lambda found: not found.field.search.flags):
            if spans := find_phrases(wanted, text):
                start = character_boundary(text, max(0, spans[0].start - _BEFORE))
                pieces = mark_phrases(phrases, text, start, character_boundary(text, start + _LENGTH))
                return Snippet(field, [SnippetPiece("…" * bool(start), False), *pieces])
    return None
