"""Lays out the diagram of a class: what links to it on the left, and what it links to on the right. Units are pixels.

Each neighbour has a row and a branch of its own, so no lines or labels cross however many there are.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from jinshi.web.ontology.class_links import ClassLink

BOX_HEIGHT = 28
# Half an em of workbench.css's sizes, with room for a wide fallback font.
_BOX_CELL, _LABEL_CELL = 7.8, 6.8
# Each label is a link, and WCAG asks 24 pixels for a target.
_LINE = 24
_GAP, _MARGIN, _PADDING = 10, 2, 14


class Box(NamedTuple):
    name: str
    x: int
    y: int
    width: int


class Label(NamedTuple):
    name: str
    x: int
    y: int


class DiagramBranch(NamedTuple):
    box: Box
    labels: list[Label]
    path: str


class Diagram(NamedTuple):
    width: int
    height: int
    centre: Box
    incoming: list[DiagramBranch]
    outgoing: list[DiagramBranch]
    box_height: int = BOX_HEIGHT


def lay_out_diagram(
    name: str, incoming: Sequence[ClassLink], outgoing: Sequence[ClassLink], label: Callable[[str], str]
) -> Diagram | None:
    """The diagram of a class, or None if it has no links."""

    def width(names: Iterable[str], cell: float) -> int:
        return max((round(cell_len(label(one)) * cell) + 2 * _PADDING for one in names), default=0)

    left = _rows((link.subject, link.property) for link in incoming)
    right = _rows((link.object, link.property) for link in outgoing)
    if not left and not right:
        return None
    left_boxes, right_boxes = width(left, _BOX_CELL), width(right, _BOX_CELL)
    left_labels, right_labels = (width((link.property for link in side), _LABEL_CELL) for side in (incoming, outgoing))
    centre = Box(name, _MARGIN + left_boxes + left_labels, _MARGIN, width([name], _BOX_CELL) + 4 * _PADDING)
    foot = centre.y + BOX_HEIGHT
    left_trunk, right_trunk = centre.x + _PADDING, centre.x + centre.width - _PADDING
    start = centre.x + centre.width + right_labels

    into, out = [], []
    for other, properties, y in _stacked(left, foot):
        box = Box(other, _MARGIN, y - BOX_HEIGHT // 2, left_boxes)
        labels = _labels(properties, _MARGIN + left_boxes + _PADDING, y)
        into.append(DiagramBranch(box, labels, f"M{_MARGIN + left_boxes} {y}H{left_trunk}V{foot}"))
    for other, properties, y in _stacked(right, foot):
        box = Box(other, start, y - BOX_HEIGHT // 2, right_boxes)
        out.append(
            DiagramBranch(box, _labels(properties, right_trunk + _PADDING, y), f"M{right_trunk} {foot}V{y}H{start}")
        )
    bottom = max(branch.box.y for branch in (*into, *out)) + BOX_HEIGHT
    return Diagram(start + right_boxes + _MARGIN, bottom + _MARGIN, centre, into, out)


def _rows(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    """The properties that lead to each neighbour. Those with fewest come first, so that codes end the column."""
    rows = defaultdict(list)
    for other, property_ in pairs:
        rows[other].append(property_)
    return dict(sorted(rows.items(), key=lambda row: (len(row[1]) > 3, row[1][0], row[0])))


def _stacked(rows: dict[str, list[str]], top: int) -> Iterable[tuple[str, list[str], int]]:
    for other, properties in rows.items():
        top += _GAP + _LINE * len(properties)
        yield other, properties, top


def _labels(properties: list[str], x: int, line: int) -> list[Label]:
    return [Label(name, x, line - 6 - _LINE * above) for above, name in enumerate(reversed(properties))][::-1]
