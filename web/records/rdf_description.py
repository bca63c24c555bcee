"""A record's description: its own graph, the labels of what it links to, and one page of what links to it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.public.view import PublicView


class RdfDescription(NamedTuple):
    """Lines of N-Triples, and whether another page follows."""

    lines: list[str]
    has_more: bool


def describe_in_rdf(view: PublicView, names: Namespaces, ref: Ref, page: int, page_size: int) -> RdfDescription | None:
    """One page of a record's description, or None for a page beyond the last."""
    sources = view.linking(ref, (page - 1) * page_size, page_size + 1)
    if page > 1 and not sources:
        return None
    own = _lines(view, ref)
    link = re.compile(rf"> <({re.escape(names.base)}/id/[^>]*)> \.\n\Z")
    labelled: dict[Ref | None, set[str]] = defaultdict(set)
    for iri in (found[1] for found in map(link.search, own) if found):
        labelled[names.ref_of(iri)].add(f"<{iri}>")
    others = []
    for source in sources[:page_size]:
        incoming = [line for line in _lines(view, source) if (to := link.search(line)) and names.ref_of(to[1]) == ref]
        labelled[source] |= {str(names.resource(source)), *map(_subject, incoming)}
        others += incoming
    for other, subjects in labelled.items():
        if other and other != ref:
            others += _labels(view, names, other, subjects)
    # The record itself comes first, then its parts.
    itself = str(names.resource(ref))
    return RdfDescription(
        [*sorted(own, key=lambda line: _subject(line) != itself), *sorted(others)], len(sources) > page_size
    )


def _labels(view: PublicView, names: Namespaces, ref: Ref, subjects: set[str]) -> Iterator[str]:
    starts = tuple(f"{subject} {names.term('rdfs:label')} " for subject in subjects)
    return (line for line in _lines(view, ref) if line.startswith(starts))


def _lines(view: PublicView, ref: Ref) -> list[str]:
    # str.splitlines would also split at U+2028 within a literal.
    return [line.decode() for line in view.triples(ref).splitlines(keepends=True)]


def _subject(line: str) -> str:
    return line.partition(" ")[0]
