"""One measure: a kind, an amount and a unit, such as 通高53.8公分 or 重 24 斤 6 兩."""

import re
from decimal import Decimal, localcontext
from typing import NamedTuple

from jinshi.mappings.readers.measurements.units import RATIO, UNITS, quantity_of
from jinshi.mappings.readers.text.normalize import DASHES, clean_text, half_width
from jinshi.mappings.readers.text.numbers import EXACT, NUMBER, format_decimal, parse_decimal, with_decimal_points
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.code_tables import Term

# Radicals that look like the characters come with text copied from a PDF.
_VARIANTS = str.maketrans("寛\u2ed1\u2fa7\u2fbc\u2f4a\u2f1d\u2f9c长宽径围约", "寬長長高木口足長寬徑圍約")
_ABOUT = r"大約|約|ca\.|c\.|[<>≤≥≈]"
_HEAD = re.compile(
    rf"(?P<before>大?約)? ?(?P<kind>[A-Za-z][A-Za-z ]{{0,30}}?|[^\W\d_]{{0,20}}?) ?[=:]? ?(?P<about>{_ABOUT})? ?"
    rf"(?P<amount>{NUMBER})(?: ?[-~〜至{DASHES}] ?(?P<most>{NUMBER}))?"
)
_UNIT = re.compile(r" ?(?:([A-Za-z]++|[㎜㎝㎏㎖])|([^\W\d_]{1,3}))")
_FURTHER = re.compile(rf" ?({NUMBER})")
_NOTE = re.compile(r" ?(?:(左右|以上|以下|[餘許強弱](?![^\W\d_]))|\(([^()0-9]{1,30})\))")


class Amount(NamedTuple):
    number: str
    unit: str = ""
    unit_id: str = ""


class Measure(NamedTuple):
    """A measure as it was found in a text. Its kind and its unit may still be missing."""

    kind: str
    amounts: tuple[Amount, ...]
    most: str
    qualifier: str
    kind_at: int
    unit_at: int
    end: int


def normalize_measure(text: str) -> str:
    """The text in half width, with decimal points and usual characters. Every character keeps its position."""
    return half_width(with_decimal_points(text)).translate(_VARIANTS)


def find_term(wording: str, table: str, options: ReaderOptions) -> Term | None:
    return options.tables[table].find(wording) if table in options.tables else None


def measure_at(text: str, start: int, options: ReaderOptions) -> Measure | None:
    head = _HEAD.match(text, start)
    if not head:
        return None
    first, end = _with_unit(head["amount"], text, head.end(), options)
    amounts = [first]
    while not head["most"] and (further := _FURTHER.match(text, end)):
        amount, after = _with_unit(further[1], text, further.end(), options)
        if not _compounds(amounts, amount):
            break
        amounts.append(amount)
        end = after
    note = _NOTE.match(text, end)
    qualifier = "，".join(filter(None, [head["before"], head["about"], *(note.groups() if note else ())]))
    kind, most = head["kind"].strip(), head["most"] or ""
    return Measure(kind, tuple(amounts), most, qualifier, head.start("kind"), end, note.end() if note else end)


def pieces_of(measure: Measure, options: ReaderOptions) -> dict[str, str] | None:
    """The pieces of a measure, or None unless its kind, its numbers and its unit make sense together."""
    quantity = quantity_of(measure.kind, find_term(measure.kind, "kind", options))
    first = measure.amounts[0]
    unit = UNITS.get(first.unit_id)
    if not quantity or bool(first.unit) == (quantity == RATIO) or (unit and unit.quantity != quantity):
        return None
    pieces = {"kind": measure.kind, "unit": first.unit, "qualifier": measure.qualifier}
    try:
        number = parse_decimal(first.number)
        if measure.most:
            if number > parse_decimal(measure.most):
                return None
            pieces |= {"least": first.number, "most": measure.most}
        elif len(measure.amounts) > 1:
            pieces |= _in_smallest_unit(measure.amounts)
        else:
            pieces["amount"] = first.number
            if unit and unit.metric:
                pieces[quantity] = format_decimal(EXACT.multiply(number, unit.size))
    except UnreadableValue:
        return None
    return {name: wording for name, wording in pieces.items() if wording}


def read_measure(text: str, options: ReaderOptions) -> ParsedText:
    written = normalize_measure(clean_text(text))
    measure = measure_at(written, 0, options)
    pieces = None
    if measure and measure.end == len(written):
        pieces = pieces_of(measure._replace(kind=measure.kind or options.measures), options)
    return ParsedText(text, pieces=pieces or {UNREAD: text})


def _with_unit(number: str, text: str, start: int, options: ReaderOptions) -> tuple[Amount, int]:
    if found := _UNIT.match(text, start):
        # Chinese has no space between a unit and the next kind: 高3公分寬2公分.
        word = found[1] or found[2]
        for length in [len(word)] if found[1] else range(len(word), 0, -1):
            if term := find_term(word[:length], "unit", options):
                return Amount(number, word[:length], term.id), found.end() - len(word) + length
    return Amount(number), start


def _compounds(amounts: list[Amount], further: Amount) -> bool:
    """Whether a further amount continues the measure, as 6 兩 does 24 斤.

    Any order will do, as the specification's own example is 25 升 3 斗.
    """
    first, unit = UNITS.get(amounts[0].unit_id), UNITS.get(further.unit_id)
    if not first or not unit or first.metric or unit.metric or first.quantity != unit.quantity:
        return False
    return all(amount.unit_id != further.unit_id for amount in amounts)


def _in_smallest_unit(amounts: tuple[Amount, ...]) -> dict[str, str]:
    smallest = min(amounts, key=lambda amount: UNITS[amount.unit_id].size)
    with localcontext(EXACT):
        total = sum((parse_decimal(amount.number) * UNITS[amount.unit_id].size for amount in amounts), Decimal())
        return {"amount": format_decimal(total / UNITS[smallest.unit_id].size), "unit": smallest.unit}
