"""What an internal export carries beside its rows: added terms and aliases, redirects and moves."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from jinshi.loader.report import Place
from jinshi.loader.sheets.cells import Sheet
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal

SHEET_PREFIX = "jinshi "
PARTS = {
    "term": ("table", "id", "code", "zh", "en", "broader"),
    "alias": ("table", "id", "alias"),
    "redirect": ("from", "to", "by", "key"),
    "move": ("from", "to"),
}
"""The columns of each, in the order in which they must be added."""


class Extra(NamedTuple):
    part: str
    said: Mapping[str, Any]
    place: Place = Place("")


def part_in(sheet: Sheet) -> str | None:
    """What the sheet carries, if it is one of Jinshi's own. A hidden one is passed over like any other."""
    name = "" if sheet.hidden else (sheet.name or "").strip().lower()
    return next((part for part in PARTS if name == SHEET_PREFIX + part), None)


def extras_in(file: str, sheet: Sheet, part: str) -> Iterator[Extra]:
    headers: list[str] = []
    for row in sheet.rows:
        place, texts = Place(file, sheet.name, row.number), [cell.text.strip() for cell in row.cells]
        if fault := next((cell.fault for cell in row.cells if cell.fault), None):
            raise Refusal(f"{place}: {fault}")
        if not headers:
            headers = texts if any(texts) else []
            if len(set(named := list(filter(None, headers)))) < len(named):
                raise Refusal(Message("{place}: two columns have one header.", place=place))
        elif any(texts):
            padded = [*headers, *[""] * len(texts)]
            yield Extra(part, {name: text for name, text in zip(padded, texts, strict=False) if text}, place)
