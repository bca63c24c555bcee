"""A column map, which adapts anyone's spreadsheet without editing it. See docs/cataloguer/spreadsheets.md."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.loader.sheets.text.charsets import choose_encoding
from jinshi.ontology.messages import Message, did_you_mean, located, sentences
from jinshi.ontology.text import nearest_spelling
from jinshi.store.errors import Refusal


class JoinedColumns(NamedTuple):
    columns: tuple[str, ...]
    separator: str


@dataclass(frozen=True)
class ColumnMap:
    """The content of a column map's file. Fields are named as a header would name them."""

    name: str = ""
    type: str = ""
    header: bool = True
    ignore: tuple[str, ...] = ()
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    positions: Mapping[int, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    joined: Mapping[str, JoinedColumns] = field(default_factory=dict)
    endings: Mapping[str, str] = field(default_factory=dict)
    numbers: Mapping[str, str] = field(default_factory=dict)
    aliases: Mapping[str, Mapping[str, str]] = field(default_factory=dict)


def read_column_map(path: Path) -> ColumnMap:
    try:
        document = tomllib.loads(_read_text(path))
        settings = [setting.name for setting in fields(ColumnMap)[1:]]
        for word in document.keys() - settings:
            near = nearest_spelling(word, settings)
            raise Refusal(sentences(Message("{word} means nothing in a column map.", word=word), did_you_mean(near)))
        return ColumnMap(
            name=str(path),
            type=_text(document.get("type", ""), "type"),
            header=_checked(document.get("header", True), bool, "header", Message("true or false")),
            ignore=_texts(document.get("ignore", []), "ignore"),
            columns=_table(
                document, "columns", lambda names, at: _texts([names] if isinstance(names, str) else names, at)
            ),
            positions=_positions(_table(document, "positions", _text)),
            constants=_table(document, "constants", _text),
            joined=_table(document, "joined", _joined),
            endings=_table(document, "endings", _text),
            numbers=_table(document, "numbers", _around_a_number),
            aliases=_table(document, "aliases", lambda table, where: _table({where: table}, where, _text)),
        )
    except OSError as error:
        raise Refusal(Message("{path} cannot be read: {reason}.", path=path, reason=error.strerror)) from None
    except tomllib.TOMLDecodeError as error:
        raise Refusal(
            Message('{path}: {error}. Names in Chinese need quotes: "時代" = "…".', path=path, error=error)
        ) from None
    except Refusal as error:
        raise Refusal(located(path, error)) from None


def _read_text(path: Path) -> str:
    """The text of the file. TOML is UTF-8, but Notepad saves UTF-16 and Big5 too."""
    try:
        return path.read_text(encoding=choose_encoding(path, None)).removeprefix("\ufeff")
    except Refusal:
        raise Refusal(
            Message("its encoding cannot be told. Save it as UTF-8, which Notepad offers under Save As.")
        ) from None


def _checked(value: Any, wanted: type, where: str, description: str) -> Any:
    if not isinstance(value, wanted):
        raise Refusal(
            Message(
                "{where} must be {description}, not {value}.", where=where, description=description, value=repr(value)
            )
        )
    return value


def _text(value: Any, where: str) -> str:
    return _checked(value, str, where, Message("text in quotes"))


def _texts(value: Any, where: str) -> tuple[str, ...]:
    return tuple(_text(one, where) for one in _checked(value, list, where, Message("a list")))


def _around_a_number(value: Any, where: str) -> str:
    if _text(value, where).count("{}") != 1:
        raise Refusal(Message("{where} must be {form}.", where=where, form='"{} kg"'))
    return value


def _table(document: dict[str, Any], name: str, read: Callable[[Any, str], Any]) -> dict[str, Any]:
    table = _checked(document.get(name, {}), dict, name, Message("a table"))
    return {key: read(value, f"{name}.{key}") for key, value in table.items()}


def _joined(value: Any, where: str) -> JoinedColumns:
    form = '{ columns = ["a", "b"], separator = " " }'
    if not _checked(value, dict, where, form).get("columns") or value.keys() - JoinedColumns._fields:
        raise Refusal(Message("{where} must be {form}.", where=where, form=form))
    return JoinedColumns(_texts(value["columns"], where), _text(value.get("separator", " "), where))


def _positions(names: Mapping[str, str]) -> dict[int, str]:
    spellings: dict[int, str] = {}
    for position in names:
        if (other := spellings.setdefault(_index(position), position)) != position:
            raise Refusal(
                Message(
                    "positions.{other} and positions.{position} are the same column.", other=other, position=position
                )
            )
    return {index: names[position] for index, position in spellings.items()}


def _index(position: str) -> int:
    """A column's letter, or its number counted from 1."""
    if re.fullmatch(r"[1-9][0-9]{0,4}", position):
        return int(position) - 1
    if not re.fullmatch(r"[A-Za-z]{1,3}", position):
        raise Refusal(
            Message("positions.{position} must be a column's letter or number, such as C or 3.", position=position)
        )
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(position.upper()))) - 1
