"""The notes of a worksheet: their text (ECMA-376 part 1, 18.7), and the boxes in VML without which Excel shows none.

Each line that marks a problem starts with a sign. So it can share a note with the cataloguer's own words, and be
taken out again.
"""

import re
from copy import deepcopy
from itertools import count

from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.sheets.patching.parts import (
    MAIN,
    RELATIONSHIP_ID,
    SPREADSHEET_TYPE,
    Element,
    Parts,
    append,
    child,
    new_root,
    parse,
    serialized,
)
from jinshi.loader.sheets.writing import note_box, note_text

_SIGN = "[Jinshi] "
_SIGNED_LINE = re.compile(rf"^{re.escape(_SIGN)}.*\n?", re.MULTILINE)
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_AUTHOR = "Jinshi"
_KEEP_SPACES = "{http://www.w3.org/XML/1998/namespace}space"
_VML, _EXCEL = "{urn:schemas-microsoft-com:vml}", "{urn:schemas-microsoft-com:office:excel}"
_POINTS = {"pt": 1, "px": 0.75, "in": 72, "cm": 28.35, "mm": 2.835}
_DRAWING = b"""<xml xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"
 xmlns:x="urn:schemas-microsoft-com:office:excel"><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="1"/>
</o:shapelayout><v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">
<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>
<v:shape type="#_x0000_t202" style="position:absolute;margin-left:60pt;margin-top:2pt;z-index:1;visibility:hidden"
 fillcolor="#ffffe1" o:insetmode="auto"><v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path
 o:connecttype="none"/><v:textbox style="mso-direction-alt:auto"><div style="text-align:left"/></v:textbox><x:ClientData
 ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:AutoFill>False</x:AutoFill><x:Row/><x:Column/></x:ClientData>
</v:shape></xml>"""
_BEHIND_DRAWING = ("legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "AlternateContent")
_LAST_IN_SHEET = (*_BEHIND_DRAWING, "webPublishItems", "tableParts", "extLst")


class Notes:
    def __init__(self, parts: Parts, sheet_part: str, sheet: Element) -> None:
        self._parts, self._sheet_part, self._sheet = parts, sheet_part, sheet
        _, self._shape_type, self._shape = blank = parse(_DRAWING)
        blank.remove(self._shape)
        self._text_part = parts.first(sheet_part, "comments")
        self._texts = parts.tree(self._text_part) if self._text_part else new_root("comments")
        link = sheet.find(MAIN + "legacyDrawing")
        targets = {one.element.get("Id"): one.part for one in parts.related(sheet_part)}
        self._drawing_part = None if link is None else targets[link.get(RELATIONSHIP_ID)]
        # Excel leaves <br> open in the caption of a button.
        stored = self._drawing_part and bytes(parts.contents[self._drawing_part]).replace(b"<br>", b"<br/>")
        self._drawing = parse(stored) if stored else blank
        self._authors = child(self._texts, "authors")
        self._list = child(self._texts, "commentList", ("authors",))
        self._notes = {note.get("ref"): note for note in self._list}
        self._boxes = {
            _reference(int(data.findtext(_EXCEL + "Row", 0)) + 1, int(data.findtext(_EXCEL + "Column", 0))): box
            for box in self._drawing.iter(_VML + "shape")
            for data in box.iterfind(f"{_EXCEL}ClientData[@ObjectType='Note']")
        }
        numbers = (re.findall("_x0000_s([0-9]+)", " ".join(box.values())) for box in self._drawing.iter(_VML + "shape"))
        self._numbers = count(1 + max((int(one) for found in numbers for one in found), default=1024))
        self._is_changed = False

    def clear_marks(self) -> None:
        for reference, note in list(self._notes.items()):
            runs = _runs(note)
            text = "".join(run.text or "" for run in runs)
            if not (signed := {at for line in _SIGNED_LINE.finditer(text) for at in range(*line.span())}):
                continue
            self._is_changed, places = True, count()
            for run in runs:
                run.text = "".join(letter for letter in run.text or "" if next(places) not in signed)
                if not run.text and run.getparent().tag == MAIN + "r":
                    note.find(MAIN + "text").remove(run.getparent())
            if not any(run.text.strip() for run in runs):
                self._list.remove(self._notes.pop(reference))
                if (box := self._boxes.pop(reference, None)) is not None:
                    box.getparent().remove(box)

    def mark(self, row: int, column: int, text: str) -> None:
        """Puts text on a cell, above any note that it has."""
        self._is_changed, reference = True, _reference(row, column)
        signed = "\n".join(_SIGN + line for line in note_text(text).split("\n"))
        if (note := self._notes.get(reference)) is None:
            note = self._notes[reference] = append(self._list, "comment", ref=reference, authorId=self._author())
        body = child(note, "text")
        if own := "".join(run.text or "" for run in _runs(note)):
            signed += "\n"
        for plain in body.findall(MAIN + "t"):
            body.insert(0, run := append(body, "r"))
            run.append(plain)
        body.insert(0, run := append(body, "r"))
        append(append(run, "rPr"), "sz", val="10")
        append(run, "t", **{_KEEP_SPACES: "preserve"}).text = _ESCAPE_LIKE.sub("_x005F_", signed)
        _enlarge(self._box(row, column), *note_box(signed + own))

    def finish(self) -> None:
        if not self._is_changed:
            return
        parts, drawing = self._parts, serialized(self._drawing, declared=False)
        if not self._text_part:
            added = parts.add("xl/comments1.xml", self._texts, SPREADSHEET_TYPE.format("comments"))
            parts.relate(self._sheet_part, "comments", added)
        if self._drawing_part:
            parts.contents[self._drawing_part] = drawing
        else:
            content_type = "application/vnd.openxmlformats-officedocument.vmlDrawing"
            added = parts.add("xl/drawings/vmlDrawing1.vml", drawing, content_type)
            names = [one.tag.rpartition("}")[2] for one in self._sheet]
            earlier = [name for name in names if name not in _LAST_IN_SHEET]
            link = child(self._sheet, "legacyDrawing", tuple(earlier))
            link.set(RELATIONSHIP_ID, parts.relate(self._sheet_part, "vmlDrawing", added))
        if not self._notes:
            self._drop_empty_parts()

    def _drop_empty_parts(self) -> None:
        has_shapes = next(self._drawing.iter(_VML + "shape"), None) is not None
        for one in self._parts.related(self._sheet_part):
            if one.kind == "comments" or (one.part == self._drawing_part and not has_shapes):
                one.element.getparent().remove(one.element)
        if not has_shapes:
            self._sheet.remove(self._sheet.find(MAIN + "legacyDrawing"))

    def _author(self) -> str:
        names = [one.text for one in self._authors]
        if _AUTHOR not in names:
            append(self._authors, "author").text = _AUTHOR
        return str([*names, _AUTHOR].index(_AUTHOR))

    def _box(self, row: int, column: int) -> Element:
        if (box := self._boxes.get(_reference(row, column))) is not None:
            return box
        if self._shape_type is not None and self._drawing.find(f"{_VML}shapetype[@id='_x0000_t202']") is None:
            self._drawing.append(deepcopy(self._shape_type))
        self._shape_type = None
        self._drawing.append(box := deepcopy(self._shape))
        box.set("id", f"_x0000_s{next(self._numbers)}")
        *_, row_index, column_index = box[-1]
        row_index.text, column_index.text = str(row - 1), str(column)
        return box


def _reference(row: int, column: int) -> str:
    return f"{column_letter(column)}{row}"


def _runs(note: Element) -> list[Element]:
    """The elements that hold a note's text, less any phonetic guide."""
    return [run for run in note.iter(MAIN + "t") if run.getparent().tag != MAIN + "rPh"]


def _enlarge(box: Element, width: int, height: int) -> None:
    """Makes a box at least so many pixels large. Its anchor would overrule that."""
    pairs = (rule.partition(":") for rule in box.get("style", "").split(";") if rule.strip())
    style = {name.strip(): value.strip() for name, _, value in pairs}
    for name, pixels in (("width", width), ("height", height)):
        size = re.fullmatch(r"([0-9]+(?:\.[0-9]+)?)([a-z]+)", style.get(name, ""))
        points = float(size[1]) * _POINTS.get(size[2], 0) if size else 0
        style[name] = f"{max(points, pixels * _POINTS['px']):g}pt"
    box.set("style", ";".join(f"{name}:{value}" for name, value in style.items()))
    for anchor in box.findall(f"*/{_EXCEL}Anchor"):
        anchor.getparent().remove(anchor)
