"""Parses the text of one plain or coded value, and logs its errors and warnings."""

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
    """Collects the findings of one entry."""

    def __init__(self) -> None:
        self.findings: list[Finding] = []

    def warn(self, node: EntryNode, message: str, suggestion: str = "") -> None:
        message = value_message(node.text, message)
        self.findings.append(Finding(Severity.WARNING, node.address, node.text, message, suggestion))

    def error(self, node: EntryNode, message: str, suggestion: str = "") -> Value:
        """Logs an error, and gives the invalid value that stands for the text."""
        message = value_message(node.text, message)
        self.findings.append(Finding(Severity.ERROR, node.address, node.text, message, suggestion))
        return Value(_FORBIDDEN.sub(" ", node.text), state=ValueState.INVALID, address=node.address)

    def missing(self, severity: Severity, address: str, message: str) -> None:
        self.findings.append(Finding(severity, address.lstrip("."), "", message))


def invalid_or_unknown(field: Field, node: EntryNode, log: FindingLog) -> Value | None:
    """The value of a text that has a control character, or says only 不詳 or the like. None for any other."""
    if found := _FORBIDDEN.search(node.text):
        return log.error(
            node, Message("holds the control character U+{code:04X}. Type the value again.", code=ord(found[0]))
        )
    if node.text in _UNKNOWN and _may_be_unknown(field) and not (field.codes and field.codes.find(node.text)):
        return Value(node.text, state=ValueState.UNKNOWN, address=node.address)
    return None


def parse_code(field: Field, table: CodeTable, node: EntryNode, log: FindingLog) -> Value:
    if term := table.find(node.text):
        return Value(term.zh, term.id, address=node.address)
    if not field.parsing.free_text:
        near = or_list(map(str, table.suggest(node.text)[:4]))
        table_name = bilingual(f"{table.zh} ({table.en})", table.zh)
        if not (table.other or table.grows):
            return log.error(node, Message("is not in the table {table}.", table=table_name), near)
        if table.other:
            other = table.terms[table.other].zh
            message = Message("is not in the table {table}, and is kept under {term}.", table=table_name, term=other)
        else:
            message = Message("is not in the table {table}, and is kept as entered.", table=table_name)
        log.warn(node, message, near)
    return Value(node.text, table.other, state=ValueState.UNLISTED, address=node.address)


def parse_text(field: Field, node: EntryNode, log: FindingLog) -> ParsedText:
    """Takes a text apart by the field's templates or its reader. Raises UnreadableValue."""
    if field.parsing.reads:
        parsed = ParsedText(node.text, pieces=first_match(field.parsing.reads, node.text) or {UNREAD: node.text})
    else:
        parsed = field.parsing.reader.read(node.text, field.reader_options)
    if field.rules.matches and field.source.entered and not field.rules.matches.fullmatch(parsed.text):
        raise UnreadableValue(Message("is not in the form of {example}.", example=field.rules.example))
    if parsed.warning:
        log.warn(node, parsed.warning)
    if unread := parsed.pieces.get(UNREAD):
        if field.parsing.reads:
            form = re.sub(r"[\[\]{}]", "", field.parsing.reads[0].text)
            message = Message("was not understood as {form}, and is kept as wording.", form=form)
        else:
            message = Message("was not understood, and is kept as wording.")
        log.warn(EntryNode(node.address, "".join(unread)), message)
    return parsed


def check_length(field: Field, value: Value, node: EntryNode, log: FindingLog) -> None:
    """Warns of a value that is longer than the specification allows.

    The specification's own examples exceed its limits, so nothing is cut or refused. Lengths count without units, and
    piece by piece where one cell holds a list.
    """
    texts = [value.text.removesuffix(field.parsing.suffix).strip()]
    if field.rules.length_per_piece and value.parts:
        texts = [part.text for name, parts in value.parts.items() for part in parts if name != UNREAD]
    if (length := max(map(len, texts), default=0)) > field.rules.max_length:
        log.warn(
            node,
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
