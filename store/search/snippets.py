"""The part of a record that shows why a search found it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...mappings.fields import Field
from ...ontology.namespaces import Ref
from ..public import PublicView
from .entries import texts_of
from .words import find, whole_to

_BEFORE, _LENGTH = 20, 70


class Piece(NamedTuple):
    text: str
    marked: bool


class Snippet(NamedTuple):
    field: Field
    pieces: list[Piece]


def marked(phrases: Sequence[Sequence[str]], text: str, start: int = 0, end: int | None = None) -> list[Piece]:
    pieces, end = [], len(text) if end is None else end
    for span in find(phrases, text):
        if start <= span.start < end:
            pieces += [Piece(text[start : span.start], False), Piece(text[span.start : span.end], True)]
            start = span.end
    return [*pieces, Piece(text[start:end] + "…" * (max(start, end) < len(text)), False)]


def snippet(view: PublicView, ref: Ref, phrases: Sequence[Sequence[str]], shown: str) -> Snippet | None:
    """None where all that matches is in what the list has `shown` already."""
    kind, record = view.model.kinds[ref.kind], view.record(ref) if phrases else {}
    described = [value.link for field in kind.described for value in record.get(field.name, ()) if value.link]
    wanted = [phrase for phrase in phrases if not find([phrase], shown)]
    for one in (ref, *described) if wanted else ():
        texts = texts_of(view.model.kinds[one.kind].fields, record if one == ref else view.record(one))
        for field, text in sorted(texts, key=lambda found: not found.field.search):
            if spans := find(wanted, text):
                start = whole_to(text, max(0, spans[0].start - _BEFORE))
                pieces = marked(phrases, text, start, whole_to(text, start + _LENGTH))
                return Snippet(field, [Piece("…" * bool(start), False), *pieces])
    return None
