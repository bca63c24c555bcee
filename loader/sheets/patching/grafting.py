"""Moves the sheets of one workbook into another, with their formats, drop-downs, notes and images."""

import re
from collections.abc import Callable, Mapping
from copy import deepcopy
from functools import cache
from html import unescape
from xml.sax.saxutils import escape

from jinshi.loader.sheets.number_formats.builtin_formats import builtin_formats
from jinshi.loader.sheets.patching.parts import MAIN, SPREADSHEET_TYPE, Element, Parts, new_root
from jinshi.loader.sheets.patching.workbook_file import WorkbookFile
from jinshi.loader.sheets.patching.worksheets import Worksheet, attributes_of, written

# Tables, charts and the like have names or references that hold for a whole workbook.
_MOVABLE = {"comments", "vmlDrawing", "hyperlink", "printerSettings", "drawing", "image"}
_OF_WHOLE_WORKBOOK = {"chartsheet", "externalLink", "sheetMetadata", "pivotCacheDefinition"}
_FORMULAS = ("{*}f", "{*}formula", "{*}formula1", "{*}formula2")
_TEXT_OR_SHEET = re.compile(r""""[^"]*"|'((?:[^']|'')+)'!|([\w.]+)!""")


def can_graft(source: WorkbookFile, target: WorkbookFile, others: list[WorkbookFile]) -> bool:
    """Whether the sheets would say in `target` all that they say now. `others` are to be grafted too."""
    kinds = {one.kind for sheet in source.sheets.values() for one in source.parts.walk(sheet.part)}
    return (
        kinds <= _MOVABLE
        and not any(one.kind in _OF_WHOLE_WORKBOOK for one in source.parts.related(source.part))
        and not any(_global_names(source) & _global_names(other) for other in (target, *others))
        and source.option("workbookPr", "date1904") == target.option("workbookPr", "date1904")
        and (_is_uncalculated(source) == _is_uncalculated(target) or not _has_zero_result(source))
        and _format_code(source, _default_format(source)) == _format_code(target, _default_format(target))
    )


def graft(source: WorkbookFile, target: WorkbookFile, names: Mapping[str, str]) -> None:
    """Moves every sheet, under the name that `names` gives it. `source` is of no use afterwards."""
    renamed = _renamer(names)
    style_of, first_string = _style_mover(source, target), _move_strings(source, target)
    target.styles.taken_colours |= source.styles.taken_colours
    copies: dict[str, str] = {}
    for name, sheet in source.sheets.items():
        _renumber_cells(sheet, style_of, first_string)
        _rename_in_formulas(sheet, renamed)
        for one in sheet.root.iterfind(f"{MAIN}cols/*[@style]"):
            one.set("style", str(style_of(int(one.get("style")))))
        for one in sheet.root.iterfind(".//*[@dxfId]"):
            conditional = source.styles.table("dxfs")[int(one.get("dxfId"))]
            one.set("dxfId", str(target.styles.index_of("dxfs", conditional)))
        for one in sheet.root.iterfind(MAIN + "phoneticPr"):
            one.set("fontId", "0")
        for one in sheet.root.iterfind(MAIN + "sheetPr"):
            one.attrib.pop("codeName", None)
        sheet.finish()
        part = _copy_part(source.parts, target.parts, sheet.part, copies)
        target.add_sheet(names[name], part, source.tabs[name].get("state", "visible"))
    for one, confined_to in source.defined_names:
        one.text = renamed(one.text or "")
        target.defined_names.append((one, confined_to and names[confined_to]))


def _global_names(book: WorkbookFile) -> set[str]:
    return {one.get("name").lower() for one, sheet in book.defined_names if sheet is None}


def _is_uncalculated(book: WorkbookFile) -> bool:
    return book.option("calcPr", "fullCalcOnLoad")


def _has_zero_result(book: WorkbookFile) -> bool:
    """Whether a formula's result is 0, which is read as unsaved in a workbook that asks to be calculated."""
    return any(re.search(rb"(?:f>|/>)\s*<(?:\w+:)?v>0<", sheet.rows) for sheet in book.sheets.values())


def _default_format(book: WorkbookFile) -> str:
    return book.styles.table("cellXfs")[0].get("numFmtId", "0")


def _format_code(book: WorkbookFile, number: str) -> str:
    character_set = book.styles.table("fonts")[0].find(MAIN + "charset")
    builtin = builtin_formats(0 if character_set is None else int(character_set.get("val", 0)) % 256)
    return book.styles.custom_formats().get(number) or builtin.get(int(number), "General")


def _style_mover(source: WorkbookFile, target: WorkbookFile) -> Callable[[int], int]:
    formats = list(source.styles.table("cellXfs"))

    @cache
    def style_of(index: int) -> int:
        moved = deepcopy(formats[index if index < len(formats) else 0])
        for attribute, table in (("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")):
            own = source.styles.table(table)[int(moved.get(attribute, 0))]
            moved.set(attribute, str(target.styles.index_of(table, own)))
        code = _format_code(source, number := moved.get("numFmtId", "0"))
        if number in source.styles.custom_formats() or code != _format_code(target, number):
            moved.set("numFmtId", target.styles.format_id(code))
        moved.set("xfId", "0")
        return target.styles.index_of("cellXfs", moved)

    return style_of


def _move_strings(source: WorkbookFile, target: WorkbookFile) -> int:
    """Appends the shared strings, and gives the index of the first."""
    strings: Element = new_root("sst") if target.strings is None else target.strings
    if target.strings is None:
        part = target.parts.add("xl/sharedStrings.xml", strings, SPREADSHEET_TYPE.format("sharedStrings"))
        target.parts.relate(target.part, "sharedStrings", part)
        target.strings = strings
    first = len(strings.findall(MAIN + "si"))
    if source.strings is not None:
        for one in source.strings.iter(MAIN + "phoneticPr"):
            one.set("fontId", "0")
        strings.extend([*source.strings.findall(MAIN + "si"), *strings.findall(MAIN + "extLst")])
    for count in ("count", "uniqueCount"):
        strings.attrib.pop(count, None)
    return first


def _renumber_cells(sheet: Worksheet, style_of: Callable[[int], int], first_string: int) -> None:
    prefix = re.escape(sheet.prefix)
    pattern = re.compile(rb"(<%s(?:c|row))(\s[^>]*?)(/>|>(?:(\s*<%sv>)\s*([0-9]+))?)" % (prefix, prefix))

    def renumbered(tag: re.Match[bytes]) -> bytes:
        attributes, rest = attributes_of(tag[2]), tag[3]
        if b"s" in attributes:
            attributes[b"s"] = b"%d" % style_of(int(attributes[b"s"]))
        if tag[5] and attributes.get(b"t") == b"s":
            rest = b">%s%d" % (tag[4], first_string + int(tag[5]))
        return tag[1] + written(attributes) + rest

    sheet.rows = pattern.sub(renumbered, sheet.rows)


def _renamer(names: Mapping[str, str]) -> Callable[[str], str]:
    changed = {old.lower(): new for old, new in names.items() if old != new}

    def renamed(found: re.Match[str]) -> str:
        new = changed.get((found[1] or found[2] or "").replace("''", "'").lower())
        return "'{}'!".format(new.replace("'", "''")) if new else found[0]

    return lambda formula: _TEXT_OR_SHEET.sub(renamed, formula) if changed else formula


def _rename_in_formulas(sheet: Worksheet, renamed: Callable[[str], str]) -> None:
    formulas = re.compile(rb"(<%sf(?:\s[^>]*)?(?<!/)>)([^<]+)" % re.escape(sheet.prefix))
    sheet.rows = formulas.sub(lambda one: one[1] + escape(renamed(unescape(one[2].decode()))).encode(), sheet.rows)
    for one in sheet.root.iter(*_FORMULAS):
        one.text = one.text and renamed(one.text)
    for one in sheet.root.iterfind(f"{MAIN}hyperlinks/*[@location]"):
        one.set("location", renamed(one.get("location")))


def _copy_part(source: Parts, target: Parts, part: str, copies: dict[str, str]) -> str:
    if part not in copies:
        copies[part] = target.add(part, source.contents[part], source.type_of(part))
        for one in source.related(part):
            leads_to = one.part and _copy_part(source, target, one.part, copies)
            target.add_relationship(copies[part], dict(one.element.attrib), leads_to)
    return copies[part]
