"""What the units and kinds of the code tables measure, and how units of one system relate."""

from decimal import Decimal
from typing import NamedTuple

from jinshi.ontology.code_tables import Term

LENGTH, WEIGHT, VOLUME, RATIO = "centimetres", "grams", "millilitres", "ratio"
"""Each quantity goes by the name of the piece that holds it in metric units."""


class Unit(NamedTuple):
    quantity: str
    size: Decimal
    """The unit's size in the metric unit of its quantity, or else in the smallest traditional one."""
    metric: bool


UNITS = {
    "mm": Unit(LENGTH, Decimal("0.1"), True),
    "cm": Unit(LENGTH, Decimal(1), True),
    "m": Unit(LENGTH, Decimal(100), True),
    "g": Unit(WEIGHT, Decimal(1), True),
    "kg": Unit(WEIGHT, Decimal(1000), True),
    "ml": Unit(VOLUME, Decimal(1), True),
    "l": Unit(VOLUME, Decimal(1000), True),
    "chi": Unit(LENGTH, Decimal(100), False),
    "cun": Unit(LENGTH, Decimal(10), False),
    "fen": Unit(LENGTH, Decimal(1), False),
    "jin": Unit(WEIGHT, Decimal(160), False),
    "liang": Unit(WEIGHT, Decimal(10), False),
    "qian": Unit(WEIGHT, Decimal(1), False),
    "dou": Unit(VOLUME, Decimal(100), False),
    "sheng": Unit(VOLUME, Decimal(10), False),
    "ge": Unit(VOLUME, Decimal(1), False),
    "percent": Unit(RATIO, Decimal(1), False),
    "ppm": Unit(RATIO, Decimal(1), False),
}

_QUANTITY_OF_TERM = {"weight": WEIGHT, "volume": VOLUME, "specific-gravity": RATIO}
_ENDINGS = (
    (RATIO, ("比重",)),
    (WEIGHT, ("重", "重量")),
    (VOLUME, ("容", "容積", "容量")),
    (LENGTH, (*"高長寬厚深徑圍距間廣縱橫脩", "高度", "長度", "寬度", "厚度", "深度")),
)


def quantity_of(kind: str, term: Term | None) -> str:
    """The quantity that a kind of measurement measures.

    Empty if the word is not listed and does not end like a kind of measurement.
    """
    if term and term.id in _QUANTITY_OF_TERM:
        return _QUANTITY_OF_TERM[term.id]
    word = term.zh if term else kind
    return next((quantity for quantity, endings in _ENDINGS if word.endswith(endings)), LENGTH if term else "")
