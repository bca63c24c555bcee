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
from jinshi.web.display.labels import display_year
from jinshi.web.http.context import page_of, public_site, view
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
    """A result as the editor shows it, with a column for each variable."""
    make_cell = _CellMaker().make_cell
    return ResultTable(list(variables), [[make_cell(cell) for cell in row] for row in rows])


def question_table(variables: Sequence[str], rows: Sequence[Sequence[ResultTerm]]) -> ResultTable:
    """A result for a reader who does not see the query.

    It is in words, and without a column that only repeats a link's label.
    """
    make_cell = _CellMaker().make_cell
    cells = {name: [row[at] for row in rows] for at, name in enumerate(variables)}
    labels = [
        [make_cell(cell).text for cell in column] for column in cells.values() if any(cell.iri for cell in column)
    ]
    headings, kept = [], []
    for name, column in cells.items():
        if [cell.text for cell in column] not in labels:
            declared = result_columns().get(name)
            headings.append(pick_label(declared.zh, declared.en) if declared else name)
            kept.append([_in_words(cell, declared.shown_as if declared else "") or make_cell(cell) for cell in column])
    return ResultTable(headings, [list(row) for row in zip(*kept, strict=True)])


def _in_words(cell: ResultTerm, shown_as: str) -> ResultCell | None:
    if cell.iri and (name := public_site().names.shorten(cell.iri)) in view().model.terms:
        return ResultCell(term_label(name), address=term_address(name))
    if cell.text and shown_as == "year":
        return ResultCell(display_year(int(cell.text)))
    return ResultCell(cell.text.partition("T")[0]) if shown_as == "day" else None


class _CellMaker:
    """Makes the cells of one table. It looks each record up once, however many rows name it."""

    def __init__(self) -> None:
        self._names = public_site().names
        self._summary = cache(view().summary)
        self._part_labels = cache(self._read_part_labels)

    def make_cell(self, cell: ResultTerm) -> ResultCell:
        iri, base = cell.iri, self._names.base
        if not iri:
            return ResultCell(cell.text, _CHINESE if cell.language == "zh" else cell.language)
        if (ref := self._names.ref_of(iri)) and (record := self._summary(ref)):
            return self._record(ref, record.label, record.english, iri)
        short = self._names.shorten(iri)
        if short in view().model.terms:
            return ResultCell(short, address=term_address(short), note=term_label(short))
        if iri.startswith(f"{base}/doc/") and (record := self._summary(Ref.parse(iri.removeprefix(f"{base}/doc/")))):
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
        return {
            iri: pick_label(by_language.get("zh", ""), by_language.get("en", "")) for iri, by_language in texts.items()
        }
