"""Streams the XML parts of a zipped workbook, in bounded memory."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.parsers import expat
from zipfile import ZipFile

from jinshi.loader.sheets.limits import MEGABYTE, check_unpacked_size
from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

CHUNK_BYTES = 1 << 18
_LONGEST_TAG = 10 * MEGABYTE
_ENCRYPTED_FLAG = 1


def check_archive(path: Path, archive: ZipFile, settings: Settings) -> None:
    # The stated sizes can be trusted, because zipfile never unpacks more than they say.
    check_unpacked_size(path, sum(part.file_size for part in archive.infolist()), settings)
    if any(part.flag_bits & _ENCRYPTED_FLAG for part in archive.infolist()):
        raise Refusal(Message("{path}: this workbook is encrypted. Save a copy without the password.", path=path))


@lru_cache(maxsize=1024)
def local_name(name: str) -> str:
    """An XML name without its namespace, which differs between the strict and the transitional form of a workbook."""
    return name.rpartition(" ")[2]


class PartReader:
    """A streaming reader of one XML part.

    Subclasses collect what they need in `start` and `end`. Names arrive as "namespace name".
    """

    def __init__(self, max_characters: int = 0) -> None:
        self.characters: list[str] = []
        """The text since a subclass last cleared it."""
        # A character takes at most 14 to write (_x000D__x000A_), so text that is cut here is still too long.
        self._max_kept = 14 * (max_characters + 1)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        pass

    def end(self, name: str) -> None:
        pass

    def steps(self, archive: ZipFile, part: str) -> Iterator[None]:
        """Parses the part, pausing after each chunk so that the caller can take what has been collected."""
        parser = expat.ParserCreate(namespace_separator=" ")
        parser.buffer_text = True
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.characters.append
        parser.StartDoctypeDeclHandler = _refuse_doctype
        with archive.open(part) as file:
            while chunk := file.read(CHUNK_BYTES):
                parser.Parse(chunk, False)
                if file.tell() - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise ValueError(Message("{part} has a tag that never ends", part=part))
                self.characters[:] = ["".join(self.characters)[: self._max_kept]] if self.characters else []
                yield
        parser.Parse(b"", True)
        yield

    def read(self, archive: ZipFile, part: str) -> None:
        for _ in self.steps(archive, part):
            pass


def _refuse_doctype(*_: object) -> None:
    """Refuses a document type declaration.

    No spreadsheet program writes one, and its entities could expand without bound.
    """
    raise ValueError(Message("it declares a document type"))


class XmlElement(NamedTuple):
    parent: str
    name: str
    attributes: dict[str, str]


class _ElementReader(PartReader):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[XmlElement] = []
        self._open = [""]

    def start(self, name: str, attributes: dict[str, str]) -> None:
        plain = {local_name(key): value for key, value in attributes.items()}
        self.found.append(XmlElement(self._open[-1], local_name(name), plain))
        self._open.append(local_name(name))

    def end(self, name: str) -> None:
        self._open.pop()


def read_elements(archive: ZipFile, part: str) -> Iterator[XmlElement]:
    """Every element in document order, by local names, for the parts that keep all they say in attributes."""
    reader = _ElementReader()
    for _ in reader.steps(archive, part):
        yield from reader.found
        reader.found.clear()
