"""One worksheet's XML (ECMA-376 part 1, 18.3). Its rows stay bytes, since a tree of them takes ten times the memory."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property

from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.sheets.patching.notes import Notes
from jinshi.loader.sheets.patching.parts import MAIN, Parts, child, parse, serialized
from jinshi.loader.sheets.patching.styles import Styles, rgb_of
from jinshi.loader.sheets.workbooks.xlsx_cells import column_indexes

_DATA = re.compile(rb"<((?:[\w.-]+:)?)sheetData\s*(/?)>")
_ATTRIBUTE = re.compile(rb"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_SHARED_STRING = re.compile(rb"""\st\s*=\s*["']s["'][^>]*(?<!/)>(?=.*?[<:]v(?:\s[^>]*)?>\s*([0-9]+))""", re.DOTALL)
_ROWS_GO_HERE = "jinshi-rows-go-here"

Recolour = Callable[[int, str], int]


class Worksheet:
    def __init__(self, parts: Parts, part: str) -> None:
        """Raises ValueError if it is written in a way that cannot be patched."""
        self._parts, self.part = parts, part
        content = bytes(parts.contents[part])
        if not (opening := _DATA.search(content)):
            raise ValueError("no cells in UTF-8")
        self.prefix = opening[1]
        end = opening.end() if opening[2] else content.rindex(b"</%ssheetData" % self.prefix)
        self.rows = content[opening.end() : end]
        self.root = parse(content[: opening.end()] + content[end:])
        """All but the rows."""
        encoding = self.root.getroottree().docinfo.encoding
        if encoding.upper() != "UTF-8" or self.root.tag != MAIN + "worksheet" or re.search(rb"<[!?]", self.rows):
            raise ValueError("unusual XML")
        parts.contents[part] = b""
        self.notes = Notes(parts, part, self.root)

    def clear_marks(self, colours: Collection[str]) -> None:
        self.notes.clear_marks()
        tab = self.root.find(f"{MAIN}sheetPr/{MAIN}tabColor")
        if f"#{rgb_of(tab)}" in colours:
            tab.getparent().remove(tab)

    def colour_tab(self, colour: str) -> None:
        """Colours the tab, unless it has a colour of its own."""
        if not (tab := child(child(self.root, "sheetPr"), "tabColor")).attrib:
            tab.set("rgb", colour.replace("#", "FF"))

    def freeze_rows(self, count: int) -> None:
        """Freezes the first rows, unless the sheet has panes of its own."""
        view = child(child(self.root, "sheetViews", ("sheetPr", "dimension")), "sheetView")
        if not (pane := child(view, "pane")).attrib:
            view.attrib.update({"workbookViewId": view.get("workbookViewId", "0"), "topLeftCell": "A1"})
            pane.attrib.update(
                {"ySplit": str(count), "topLeftCell": f"A{count + 1}", "activePane": "bottomLeft", "state": "frozen"}
            )

    def select(self, is_selected: bool) -> None:
        for view in self.root.iterfind(f"{MAIN}sheetViews/{MAIN}sheetView"):
            view.set("tabSelected", str(int(is_selected)))

    def colour_cells(self, colours: Mapping[tuple[int, int], str], styles: Styles) -> None:
        """Fills cells, each given by its row as Excel numbers it and its column counted from 0."""
        by_row: dict[int, dict[int, str]] = defaultdict(dict)
        for (row, column), colour in colours.items():
            by_row[row][column] = colour
        if by_row:
            self.rows = b"".join(self._coloured_rows(by_row, styles.coloured))

    def shared_strings(self) -> set[int]:
        """The indexes of the shared strings that its cells show."""
        return set(map(int, _SHARED_STRING.findall(self.rows)))

    def finish(self) -> None:
        """Writes the sheet back to its part."""
        self.notes.finish()
        self.root.find(MAIN + "sheetData").text = _ROWS_GO_HERE
        before, _, after = serialized(self.root).partition(b">%s<" % _ROWS_GO_HERE.encode())
        self._parts.contents[self.part] = b"".join((before, b">", self.rows, b"<", after))

    def tags(self, names: bytes) -> re.Pattern[bytes]:
        """Finds opening tags, and gives the attributes and the slash of an empty element."""
        return re.compile(rb"<%s(?:%s)(?=[\s/>])([^>]*?)(/?)>" % (re.escape(self.prefix), names))

    def _coloured_rows(self, by_row: Mapping[int, Mapping[int, str]], recolour: Recolour) -> Iterator[bytes]:
        waiting, closing = sorted(by_row, reverse=True), b"</%srow" % self.prefix
        number = done = 0
        for tag in self.tags(b"row").finditer(self.rows):
            attributes = attributes_of(tag[1])
            number = int(attributes.get(b"r", number + 1))
            while waiting and waiting[-1] <= number:
                yield self.rows[done : tag.start()]
                done, row = tag.start(), waiting.pop()
                if row < number:
                    yield self._row(row, {}, b"", by_row[row], recolour)
                    continue
                end = tag.end() if tag[2] else self.rows.index(closing, tag.end())
                done = end if tag[2] else self.rows.index(b">", end) + 1
                yield self._row(row, attributes, self.rows[tag.end() : end], by_row[row], recolour)
        yield self.rows[done:]
        for row in reversed(waiting):
            yield self._row(row, {}, b"", by_row[row], recolour)

    def _row(
        self, number: int, attributes: dict[bytes, bytes], cells: bytes, colours: Mapping[int, str], recolour: Recolour
    ) -> bytes:
        def marked(column: int, own: Mapping[bytes, bytes], slash: bytes) -> bytes:
            style = recolour(int(own.get(b"s", 0)), colours[column])
            changed = {b"r": f"{column_letter(column)}{number}".encode(), b"s": b"%d" % style}
            return b"<%sc%s%s>" % (self.prefix, written({**changed, **own, **changed}), slash)

        def blank(column: int) -> bytes:
            """A cell that is not stored looks as its row does, or else as its column does."""
            by_row = attributes.get(b"s") if attributes.get(b"customFormat") in (b"1", b"true") else None
            by_column = next((style for span, style in self._column_styles if column + 1 in span), b"0")
            return marked(column, {b"s": by_row or by_column}, b"/")

        pieces, waiting, column, done = [], sorted(colours, reverse=True), -1, 0
        for tag in self._cell_tags.finditer(cells):
            if not waiting:
                break
            own = attributes_of(tag[1])
            column = column_indexes()[own[b"r"].decode().rstrip("0123456789")] if own.get(b"r") else column + 1
            while waiting and waiting[-1] <= column:
                pieces.append(cells[done : tag.start()])
                at = waiting.pop()
                pieces.append(marked(at, own, tag[2]) if at == column else blank(at))
                done = tag.end() if at == column else tag.start()
        pieces += (cells[done:], *map(blank, reversed(waiting)))
        kept = {name: value for name, value in attributes.items() if name != b"spans"} | {b"r": b"%d" % number}
        return b"<%srow%s>%s</%srow>" % (self.prefix, written(kept), b"".join(pieces), self.prefix)

    @cached_property
    def _cell_tags(self) -> re.Pattern[bytes]:
        return self.tags(b"c")

    @cached_property
    def _column_styles(self) -> list[tuple[range, bytes]]:
        columns = self.root.iterfind(f"{MAIN}cols/{MAIN}col[@style][@min][@max]")
        return [(range(int(one.get("min")), int(one.get("max")) + 1), one.get("style").encode()) for one in columns]


def attributes_of(source: bytes) -> dict[bytes, bytes]:
    return {name: double or single.replace(b'"', b"&quot;") for name, double, single in _ATTRIBUTE.findall(source)}


def written(attributes: Mapping[bytes, bytes]) -> bytes:
    return b"".join(b' %s="%s"' % pair for pair in attributes.items())
