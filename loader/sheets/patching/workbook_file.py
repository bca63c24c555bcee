"""An .xlsx workbook that is open for changes: its list of sheets, its defined names and its styles."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import IO

from jinshi.loader.sheets.patching.parts import (
    MAIN,
    RELATIONSHIP_ID,
    SPREADSHEET_TYPE,
    Element,
    Parts,
    append,
    child,
)
from jinshi.loader.sheets.patching.styles import Styles
from jinshi.loader.sheets.patching.worksheets import Worksheet
from jinshi.loader.sheets.workbooks.xlsx_cells import unescape_text

_SHEET_KINDS = ("worksheet", "chartsheet")
# An .xlsx may hold no macros, and Excel makes the chain of calculation anew.
_DROPPED = ("vbaProject", "calcChain")


class WorkbookFile:
    def __init__(self, file: Path | IO[bytes]) -> None:
        """Raises ValueError or LookupError if it is written in a way that cannot be patched, as Strict Open XML is."""
        self.parts = parts = Parts(file)
        self.part = parts.first("", "officeDocument") or ""
        self.root = parts.tree(self.part)
        if self.root.tag != MAIN + "workbook":
            raise ValueError("not the transitional form")
        self.styles = Styles(parts.tree(parts.first(self.part, "styles") or ""))
        strings = parts.first(self.part, "sharedStrings")
        self.strings: Element | None = parts.tree(strings) if strings else None
        related = {one.element.get("Id"): one for one in parts.related(self.part)}
        self.tabs: dict[str, Element] = {unescape_text(tab.get("name")): tab for tab in child(self.root, "sheets")}
        self.sheets: dict[str, Worksheet] = {}
        for name, tab in self.tabs.items():
            _, kind, part = related[tab.get(RELATIONSHIP_ID)]
            if kind not in _SHEET_KINDS or not part:
                raise ValueError(f"a {kind}")
            if kind == "worksheet":
                self.sheets[name] = Worksheet(parts, part)
        order = list(self.tabs)
        self.defined_names: list[tuple[Element, str | None]] = [
            (one, order[int(one.get("localSheetId"))] if one.get("localSheetId") else None)
            for one in self.root.iterfind(f"{MAIN}definedNames/*")
        ]
        """Each with the name of the sheet to which it is confined, if it is."""

    def option(self, element: str, name: str) -> bool:
        return any(one.get(name) in ("1", "true") for one in self.root.iterfind(MAIN + element))

    def clear_marks(self, tab_colours: Collection[str]) -> None:
        self.styles.clear_marks()
        for sheet in self.sheets.values():
            sheet.clear_marks(tab_colours)

    def add_sheet(self, name: str, part: str, state: str) -> None:
        number = 1 + max((int(tab.get("sheetId", 0)) for tab in self.tabs.values()), default=0)
        attributes = {RELATIONSHIP_ID: self.parts.relate(self.part, "worksheet", part)}
        self.tabs[name] = append(
            child(self.root, "sheets"), "sheet", name=name, sheetId=str(number), state=state, **attributes
        )
        self.sheets[name] = Worksheet(self.parts, part)

    def remove_sheet(self, name: str) -> None:
        """Removes a sheet, and the text that only it showed."""
        tab, sheet = self.tabs.pop(name), self.sheets.pop(name, None)
        if sheet and self.strings is not None:
            strings = self.strings.findall(MAIN + "si")
            for index in sheet.shared_strings().difference(*(one.shared_strings() for one in self.sheets.values())):
                strings[index].clear()
                append(strings[index], "t")
        self.defined_names = [(one, sheet) for one, sheet in self.defined_names if sheet != name]
        for one in self.parts.related(self.part):
            if one.element.get("Id") == tab.get(RELATIONSHIP_ID):
                one.element.getparent().remove(one.element)

    def save(self, order: Sequence[str]) -> bytes:
        """The workbook as an .xlsx, with these sheets first. It opens at the first."""
        order = list(dict.fromkeys((*order, *self.tabs)))
        child(self.root, "sheets")[:] = [self.tabs[name] for name in order]
        names = child(self.root, "definedNames", ("sheets", "functionGroups", "externalReferences"))
        names[:] = [one for one, _ in self.defined_names]
        for one, sheet in self.defined_names:
            if sheet is not None:
                one.set("localSheetId", str(order.index(sheet)))
        if not self.defined_names:
            self.root.remove(names)
        before_views = ("fileVersion", "fileSharing", "workbookPr", "workbookProtection")
        child(views := child(self.root, "bookViews", before_views), "workbookView")
        for view in views:
            view.attrib.update({"activeTab": "0", "firstSheet": "0"})
        for name, sheet in self.sheets.items():
            sheet.select(name == order[0])
            sheet.finish()
        self.styles.finish()
        for one in self.parts.related(self.part):
            if one.kind in _DROPPED:
                one.element.getparent().remove(one.element)
        self.parts.set_type(self.part, SPREADSHEET_TYPE.format("sheet.main"))
        return self.parts.save()
