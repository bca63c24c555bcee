"""The parts of a zipped workbook, and the relationships between them (ECMA-376 part 2)."""

import posixpath
from collections.abc import Iterator
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import IO, Any, NamedTuple
from urllib.parse import quote, unquote
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
RELATIONSHIP_ID = f"{{{RELATIONSHIPS}}}id"
SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_TYPES_PART = "[Content_Types].xml"

Element = Any
"""An element of lxml, which ships no types."""


class RelatedPart(NamedTuple):
    element: Element
    kind: str
    part: str | None
    """None if it leads out of the workbook, or to nothing."""


def parse(content: bytes) -> Element:
    """Raises ValueError for what is not plain XML."""
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(str(error)) from error
    if root.getroottree().docinfo.doctype:
        raise ValueError("a document type")
    return root


def serialized(element: Element, declared: bool = True) -> bytes:
    declaration = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' if declared else b""
    return declaration + etree.tostring(element, encoding="utf-8", with_tail=False)


def new_root(name: str) -> Element:
    return etree.Element(MAIN + name, nsmap={None: MAIN.strip("{}")})


def append(parent: Element, name: str, /, **attributes: str) -> Element:
    """Adds a last child in its parent's namespace."""
    return etree.SubElement(parent, parent.tag[: parent.tag.find("}") + 1] + name, attributes)


def child(parent: Element, name: str, after: tuple[str, ...] = ()) -> Element:
    """The child of this name. If there is none it is added, behind those named `after`, since Excel minds the order."""
    if (found := parent.find(MAIN + name)) is None:
        place = max((at + 1 for at, one in enumerate(parent) if one.tag.removeprefix(MAIN) in after), default=0)
        parent.insert(place, found := append(parent, name))
    return found


class Parts:
    """A workbook's parts, in memory. The caller has checked its unpacked size."""

    def __init__(self, file: Path | IO[bytes]) -> None:
        with ZipFile(file) as archive:
            self.contents: dict[str, bytes | Element] = {name: archive.read(name) for name in archive.namelist()}
        # Part names ignore case, and some programs rely on it.
        self._names = {name.lower(): name for name in self.contents}
        self._types = {
            (one.get("PartName") or one.get("Extension")).lower(): one.get("ContentType")
            for one in self.tree(_TYPES_PART)
        }

    def tree(self, part: str) -> Element:
        """The root of a part. Changes to it are saved."""
        if isinstance(content := self.contents[part], bytes):
            content = self.contents[part] = parse(content)
        return content

    def type_of(self, part: str) -> str:
        by_extension = self._types.get(part.rpartition(".")[2].lower(), "application/octet-stream")
        return self._types.get(f"/{part.lower()}", by_extension)

    def set_type(self, part: str, content_type: str) -> None:
        self._types[f"/{part.lower()}"] = content_type

    def add(self, wanted_name: str, content: bytes | Element, content_type: str) -> str:
        """Adds a part, and gives the name that it got."""
        stem, extension = posixpath.splitext(wanted_name)
        names = (f"{stem.rstrip('0123456789')}{number}{extension}" for number in count(1))
        name = wanted_name if wanted_name.lower() not in self._names else None
        name = name or next(one for one in names if one.lower() not in self._names)
        self._names[name.lower()], self.contents[name] = name, content
        self.set_type(name, content_type)
        return name

    def related(self, part: str) -> list[RelatedPart]:
        """The relationships of a part, or of the whole file if `part` is empty."""
        name, found = self._names.get(_relationships_of(part).lower()), []
        for element in self.tree(name) if name else ():
            target = posixpath.normpath(posixpath.join(posixpath.dirname(part), unquote(element.attrib["Target"])))
            within = None if element.get("TargetMode") == "External" else self._names.get(target.lstrip("/").lower())
            found.append(RelatedPart(element, element.attrib["Type"].rpartition("/")[2], within))
        return found

    def first(self, part: str, kind: str) -> str | None:
        return next((one.part for one in self.related(part) if one.kind == kind), None)

    def relate(self, part: str, kind: str, target: str) -> str:
        """Adds a relationship, and gives its id."""
        taken = {one.element.get("Id") for one in self.related(part)}
        name = next(name for number in count(1) if (name := f"rId{number}") not in taken)
        self.add_relationship(part, {"Id": name, "Type": f"{RELATIONSHIPS}/{kind}"}, target)
        return name

    def add_relationship(self, part: str, attributes: dict[str, str], target: str | None) -> None:
        if target:
            attributes = attributes | {"Target": quote(posixpath.relpath(f"/{target}", posixpath.dirname(f"/{part}")))}
        if (name := _relationships_of(part)).lower() not in self._names:
            empty = f'<Relationships xmlns="{_PACKAGE}/relationships"/>'.encode()
            self._names[name.lower()], self.contents[name] = name, empty
        append(self.tree(self._names[name.lower()]), "Relationship", **attributes)

    def walk(self, part: str) -> Iterator[RelatedPart]:
        """Every relationship that can be reached from a part."""
        seen, waiting = {part}, [part]
        while waiting:
            for one in self.related(waiting.pop()):
                yield one
                if one.part and one.part not in seen:
                    seen.add(one.part)
                    waiting.append(one.part)

    def save(self) -> bytes:
        """The file, without the parts to which nothing leads any longer."""
        kept = list(dict.fromkeys(one.part for one in self.walk("") if one.part))
        types = parse(f'<Types xmlns="{_PACKAGE}/content-types"/>'.encode())
        defaults = {name: content_type for name, content_type in self._types.items() if not name.startswith("/")}
        defaults["rels"] = "application/vnd.openxmlformats-package.relationships+xml"
        for extension, content_type in defaults.items():
            if any(name.lower().endswith(f".{extension}") for name in (*kept, ".rels")):
                append(types, "Default", Extension=extension, ContentType=content_type)
        for part in kept:
            if defaults.get(part.rpartition(".")[2].lower()) != self.type_of(part):
                append(types, "Override", PartName=quote(f"/{part}"), ContentType=self.type_of(part))
        lists = filter(None, (self._names.get(_relationships_of(part).lower()) for part in ("", *kept)))
        with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
            archive.writestr(_TYPES_PART, serialized(types))
            for name in (*lists, *kept):
                content = self.contents[name]
                archive.writestr(name, content if isinstance(content, bytes) else serialized(content))
        return file.getvalue()


def _relationships_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")
