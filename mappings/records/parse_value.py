"""Reads the text of one plain or coded value, and notes what is wrong or doubtful in it."""

import re

from jinshi.mappings.model.addresses import EntryNode
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.text_templates import first_match
from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, UnreadableValue
from jinshi.mappings.records.findings import Finding, Severity, value_message
from jinshi.mappings.records.values import Value, ValueState
from jinshi.ontology.code_tables import CodeTable
from jinshi.ontology.messages import Message, bilingual, or_list

_UNKNOWN = frozenset({"不詳", "不详", "未詳", "不明", "待考", "佚名", "unknown", "Unknown", "?", "？"})
# XML 1.0 cannot carry these, even escaped.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


class FindingLog:
    def __init__(self) -> None:
        self.findings: list[Finding] = []

    def warn(self, given: EntryNode, message: str, suggestion: str = "") -> None:
        message = value_message(given.text, message)
        self.findings.append(Finding(Severity.WARNING, given.address, given.text, message, suggestion))

    def error(self, given: EntryNode, message: str, suggestion: str = "") -> Value:
        message = value_message(given.text, message)
        self.findings.append(Finding(Severity.ERROR, given.address, given.text, message, suggestion))
        return Value(_FORBIDDEN.sub(" ", given.text), state=ValueState.INVALID, address=given.address)

    def missing(self, severity: Severity, address: str, message: str) -> None:
        self.findings.append(Finding(severity, address.lstrip("."), "", message))


def invalid_or_unknown(field: Field, given: EntryNode, notes: FindingLog) -> Value | None:
    """The value, if the text is not fit to be read or says only that nothing is known."""
    if found := _FORBIDDEN.search(given.text):
        return notes.error(
            given, Message("holds the control character U+{code:04X}. Type the value again.", code=ord(found[0]))
        )
    if given.text in _UNKNOWN and _may_be_unknown(field) and not (field.codes and field.codes.find(given.text)):
        return Value(given.text, state=ValueState.UNKNOWN, address=given.address)
    return None


def parse_code(field: Field, table: CodeTable, given: EntryNode, notes: FindingLog) -> Value:
    if term := table.find(given.text):
        return Value(term.zh, term.id, address=given.address)
    if not field.parsing.free_text:
        near = or_list(map(str, table.suggest(given.text)[:4]))
        named = bilingual(f"{table.zh} ({table.en})", table.zh)
        if not (table.other or table.grows):
            return notes.error(given, Message("is not in the table {table}.", table=named), near)
        if table.other:
            other = table.terms[table.other].zh
            message = Message("is not in the table {table}, and is kept under {term}.", table=named, term=other)
        else:
            message = Message("is not in the table {table}, and is kept as entered.", table=named)
        notes.warn(given, message, near)
    return Value(given.text, table.other, state=ValueState.UNLISTED, address=given.address)


def parse_text(field: Field, given: EntryNode, notes: FindingLog) -> ParsedText:
    """Raises Unreadable."""
    if field.parsing.reads:
        parsed = ParsedText(given.text, pieces=first_match(field.parsing.reads, given.text) or {UNREAD: given.text})
    else:
        parsed = field.parsing.reader.read(given.text, field.reader_options)
    if field.rules.matches and field.source.entered and not field.rules.matches.fullmatch(parsed.text):
        raise UnreadableValue(Message("is not in the form of {example}.", example=field.rules.example))
    if parsed.warning:
        notes.warn(given, parsed.warning)
    if unread := parsed.pieces.get(UNREAD):
        if field.parsing.reads:
            form = re.sub(r"[\[\]{}]", "", field.parsing.reads[0].text)
            message = Message("was not understood as {form}, and is kept as wording.", form=form)
        else:
            message = Message("was not understood, and is kept as wording.")
        notes.warn(EntryNode(given.address, "".join(unread)), message)
    return parsed


def check_length(field: Field, value: Value, given: EntryNode, notes: FindingLog) -> None:
    """Lengths count without units (errata 30), and piece by piece where one cell holds a list of them."""
    texts = [value.text.removesuffix(field.parsing.suffix).strip()]
    if field.rules.length_per_piece and value.parts:
        texts = [part.text for name, parts in value.parts.items() for part in parts if name != UNREAD]
    if (length := max(map(len, texts), default=0)) > field.rules.max_length:
        notes.warn(
            given,
            Message(
                "has {length} characters, and the specification allows {max_length}. All are kept.",
                length=length,
                max_length=field.rules.max_length,
            ),
        )


def _may_be_unknown(field: Field) -> bool:
    """Free text may say 不詳 like anything else, and a flag of access must say one thing or the other."""
    if field.parsing.fixed or (field.parsing.default and field.codes):
        return False
    is_prose = field.parsing.reader in (READERS["text"], READERS["title"]) and not field.rules.matches
    return bool(field.links.targets or field.children or field.codes or not is_prose)
