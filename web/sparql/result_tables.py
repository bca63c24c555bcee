"""The rows of a query's result as a page shows them: the site's IRIs become links under their labels."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from flask import request
from pyoxigraph import Literal, RdfFormat, parse

from jinshi.ontology.namespaces import Ref
from jinshi.queries import result_columns
from jinshi.store.sparql import ResultTerm
from jinshi.web.display.labels import year
from jinshi.web.http.context import page_of, served, view
from jinshi.web.http.language import gettext, pick_label
from jinshi.web.ontology.class_links import term_address, term_label

_DIGEST = re.compile("[0-9a-f]{16}")
_CHINESE = "zh-Hant"


class ResultCell(NamedTuple):
    text: str
    language: str | None = None
    address: str = ""
    note: str = ""
    """What tells it from others of the same label."""


class ResultTable(NamedTuple):
    headings: list[str]
    rows: list[list[ResultCell]]


def query_table(variables: Sequence[str], rows: Sequence[Sequence[ResultTerm]]) -> ResultTable:
    shown = _CellMaker().shown
    return ResultTable(list(variables), [[shown(cell) for cell in row] for row in rows])


def question_table(variables: Sequence[str], rows: Sequence[Sequence[ResultTerm]]) -> ResultTable:
    """For a reader who does not see the query: in words, and without a column that only repeats a link's label."""
    shown = _CellMaker().shown
    cells = {name: [row[at] for row in rows] for at, name in enumerate(variables)}
    labels = [[shown(cell).text for cell in column] for column in cells.values() if any(cell.iri for cell in column)]
    headings, kept = [], []
    for name, column in cells.items():
        if [cell.text for cell in column] not in labels:
            known = result_columns().get(name)
            headings.append(pick_label(known.zh, known.en) if known else name)
            kept.append([_in_words(cell, known.shown_as if known else "") or shown(cell) for cell in column])
    return ResultTable(headings, [list(row) for row in zip(*kept, strict=True)])


def _in_words(cell: ResultTerm, shown_as: str) -> ResultCell | None:
    if cell.iri and (name := served().names.shorten(cell.iri)) in view().model.terms:
        return ResultCell(term_label(name), address=term_address(name))
    if cell.text and shown_as == "year":
        return ResultCell(year(int(cell.text)))
    return ResultCell(cell.text.partition("T")[0]) if shown_as == "day" else None


class _CellMaker:
    """Looks each record up once, however many rows name it."""

    def __init__(self) -> None:
        self._names = served().names
        self._listed = cache(view().summary)
        self._part_labels = cache(self._read_part_labels)

    def shown(self, cell: ResultTerm) -> ResultCell:
        iri, base = cell.iri, self._names.base
        if not iri:
            return ResultCell(cell.text, _CHINESE if cell.language == "zh" else cell.language)
        if (ref := self._names.ref_of(iri)) and (record := self._listed(ref)):
            return self._record(ref, record.label, record.english, iri)
        short = self._names.shorten(iri)
        if short in view().model.terms:
            return ResultCell(short, address=term_address(short), note=term_label(short))
        if iri.startswith(f"{base}/doc/") and (record := self._listed(Ref.parse(iri.removeprefix(f"{base}/doc/")))):
            return ResultCell(record.label, _CHINESE, page_of(record.ref), gettext("graph"))
        if iri == f"{base}/ontology":
            return ResultCell(short, address=f"{request.script_root}/ontology")
        # A query can make up any IRI, of any scheme.
        return ResultCell(short, address=iri if iri.startswith(("http://", "https://")) and not ref else "")

    def _record(self, ref: Ref, label: str, english: str, iri: str) -> ResultCell:
        text = pick_label(label, english)
        if "#" in iri:
            part = self._part_labels(ref).get(iri, text)
            note = f"› {iri.partition('#')[2] if part == text else part}"
        else:
            note = "" if _DIGEST.fullmatch(ref.id) or "/" in ref.id or ref.id in text else ref.id
        return ResultCell(text, _CHINESE if text == label else None, page_of(ref), note)

    def _read_part_labels(self, ref: Ref) -> dict[str, str]:
        label = f" {self._names.term('rdfs:label')} ".encode()
        lines = b"\n".join(line for line in view().triples(ref).split(b"\n") if label in line)
        texts: dict[str, dict[str | None, str]] = {}
        for quad in parse(lines, RdfFormat.N_TRIPLES):
            if isinstance(quad.object, Literal):
                texts.setdefault(str(quad.subject)[1:-1], {})[quad.object.language] = quad.object.value
        return {iri: pick_label(said.get("zh", ""), said.get("en", "")) for iri, said in texts.items()}
