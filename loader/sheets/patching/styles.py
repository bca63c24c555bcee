"""A workbook's cell formats (ECMA-376 part 1, 18.8), and the colours with which cells are marked.

A mark's shade stands for the fill that it covers: a named style, `Jinshi mark F8A9A1`, holds that fill. Spreadsheet
programs keep colours and named styles, so the fill can be put back however the cells have been moved and saved since.
"""

from copy import deepcopy
from itertools import count

from jinshi.loader.sheets.patching.parts import MAIN, Element, append, child, serialized

_MARK_STYLE = "Jinshi mark"
_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs")
_FIRST_CUSTOM_FORMAT = 164


class Styles:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._indexes: dict[str, dict[bytes, int]] = {}
        self._coloured: dict[tuple[int, str], int] = {}
        if not all(len(self.table(name)) for name in ("fonts", "fills", "borders", "cellStyleXfs", "cellXfs")):
            raise ValueError("incomplete styles")
        self._shades: dict[tuple[str, str], int] = {}
        self._old_marks = [one for one in self.table("cellStyles") if one.get("name", "").startswith(_MARK_STYLE)]
        self.can_clear_marks = bool(self._old_marks)
        self.taken_colours: set[str] = set()
        """Those that the cataloguer uses, and those that already stand for a fill."""

    def table(self, name: str) -> Element:
        return child(self._root, name, _ORDER[: _ORDER.index(name)])

    def index_of(self, name: str, element: Element) -> int:
        """The place of such an element in a table, to which a copy is added if it has none."""
        table = self.table(name)
        if name not in self._indexes:
            self._indexes[name] = {serialized(one): at for at, one in reversed(list(enumerate(table)))}
        table.append(added := deepcopy(element))
        index = self._indexes[name].setdefault(serialized(added), len(table) - 1)
        if index != len(table) - 1:
            table.remove(added)
        return index

    def custom_formats(self) -> dict[str, str]:
        return {one.get("numFmtId"): one.get("formatCode") for one in self.table("numFmts")}

    def format_id(self, code: str) -> str:
        custom = self.custom_formats()
        if found := next((number for number, other in custom.items() if other == code), None):
            return found
        used = {*custom, *(one.get("numFmtId") for one in self._root.iter(MAIN + "numFmt"))}
        number = next(str(number) for number in count(_FIRST_CUSTOM_FORMAT) if str(number) not in used)
        append(self.table("numFmts"), "numFmt", numFmtId=number, formatCode=code)
        return number

    def coloured(self, index: int, colour: str) -> int:
        """The format that is like this one but for its fill."""
        if (index, colour) not in self._coloured:
            formats = self.table("cellXfs")
            marked = deepcopy(formats[index if index < len(formats) else 0])
            marked.attrib.update({"fillId": str(self._shade(colour, marked.get("fillId", "0"))), "applyFill": "1"})
            self._coloured[index, colour] = self.index_of("cellXfs", marked)
        return self._coloured[index, colour]

    def clear_marks(self) -> None:
        """Gives each format that has the shade of a mark its own fill again."""
        shades = [rgb_of(fill.find(f"*/{MAIN}fgColor")) for fill in self.table("fills")]
        held = [one.get("fillId", "0") for one in self.table("cellStyleXfs")]
        covered = {one.get("name").split()[-1]: held[int(one.get("xfId"))] for one in self._old_marks}
        for one in self.table("cellXfs"):
            if (own := covered.get(shades[int(one.get("fillId", 0))])) is not None:
                one.set("fillId", own)
            self.taken_colours.add(shades[int(one.get("fillId", 0))])
        for one in self._old_marks:
            self.table("cellStyles").remove(one)
        self._indexes.clear()

    def finish(self) -> None:
        if not self._shades:
            # This shows that the workbook's colours are all its own.
            self._add_style(_MARK_STYLE, "0")
        for table in map(self.table, _ORDER):
            table.set("count", str(len(table)))
            if not len(table):
                self._root.remove(table)

    def _shade(self, colour: str, covered: str) -> int:
        """The fill that marks cells whose own fill is `covered`. The eye cannot tell it from `colour`."""
        if (colour, covered) not in self._shades:
            shades = (f"{int(colour.removeprefix('#'), 16) - step:06X}" for step in count())
            self.taken_colours.add(shade := next(one for one in shades if one not in self.taken_colours))
            self._add_style(f"{_MARK_STYLE} {shade}", covered)
            fill = self._root.makeelement(MAIN + "fill", nsmap=self._root.nsmap)
            pattern = append(fill, "patternFill", patternType="solid")
            append(pattern, "fgColor", rgb=f"FF{shade}")
            append(pattern, "bgColor", indexed="64")
            self._shades[colour, covered] = self.index_of("fills", fill)
        return self._shades[colour, covered]

    def _add_style(self, name: str, fill: str) -> None:
        formats = self.table("cellStyleXfs")
        added = deepcopy(formats[0])
        added.attrib.update({"fillId": fill, "applyFill": "1"})
        index = int(self._old_marks.pop().get("xfId")) if self._old_marks else 0
        # The first is the workbook's normal style.
        index = index or len(formats)
        formats[index : index + 1] = [added]
        append(self.table("cellStyles"), "cellStyle", name=name, xfId=str(index))


def rgb_of(colour: Element | None) -> str:
    """The six digits of a colour, if it has them."""
    return "" if colour is None else colour.get("rgb", "")[-6:].upper()
