"""The extras that an internal export holds beside its rows: added terms and aliases, redirects and moves."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from jinshi.loader.report import Place
from jinshi.loader.sheets.cells import Sheet
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

SHEET_PREFIX = "jinshi "
EXTRA_COLUMNS = {
    "secret": ("fingerprint",),
    "term": ("table", "id", "code", "zh", "en", "broader"),
    "alias": ("table", "id", "alias"),
    "redirect": ("from", "to", "by", "key"),
    "move": ("from", "to"),
}
"""The columns of each part of the extras. The parts are in the order in which they must be added."""


class Extra(NamedTuple):
    """One added term, alias, redirect or move, or the fingerprint of the site's secret. `part` says which."""

    part: str
    values: Mapping[str, Any]
    place: Place = Place("")


def extras_part_of(sheet: Sheet) -> str | None:
    """The part of the extras that a sheet holds, if it is one of Jinshi's own. A hidden sheet is passed over."""
    name = "" if sheet.hidden else (sheet.name or "").strip().lower()
    return next((part for part in EXTRA_COLUMNS if name == SHEET_PREFIX + part), None)


def read_sheet_extras(file: str, sheet: Sheet, part: str) -> Iterator[Extra]:
    headers: list[str] = []
    for row in sheet.rows:
        place, texts = Place(file, sheet.name, row.number), [cell.text.strip() for cell in row.cells]
        if error := next((cell.error for cell in row.cells if cell.error), None):
            raise Refusal(f"{place}: {error}")
        if not headers:
            headers = texts if any(texts) else []
            if len(set(named := list(filter(None, headers)))) < len(named):
                raise Refusal(Message("{place}: two columns have one header.", place=place))
        elif any(texts):
            padded = [*headers, *[""] * len(texts)]
            yield Extra(part, {name: text for name, text in zip(padded, texts, strict=False) if text}, place)
