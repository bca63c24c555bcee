"""Reads an entry into values, and notes all that is wrong or doubtful in it."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..ontology.code_tables import CodeTable
from ..ontology.text import fold
from .addresses import Entry, Given, nest
from .fields import Field
from .findings import Finding, Severity, quoted
from .keys import Key, key_of, stand_in
from .kinds import Kind
from .lists import split_list
from .model import Model
from .readers import UNREAD, Parsed, Unreadable
from .templates import first_match
from .values import Record, State, Value

Within = Mapping[str, Mapping[int, Given]]

_UNKNOWN = frozenset({"不詳", "不详", "未詳", "不明", "待考", "佚名", "unknown", "Unknown", "?", "？"})
# XML 1.0 cannot carry these, even escaped.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")
_MARK = re.compile(r"\s*[(（](\w+)[)）]$")
_DEEPEST_LINK = 12


class Understood(NamedTuple):
    record: Record
    findings: list[Finding]


def understand(model: Model, kind: Kind, entry: Entry, seed: str = "") -> Understood:
    """`seed` tells apart the stand-ins of described records that lack a key."""
    reading = _Understanding(model, seed)
    given = nest(entry)
    record = reading.record(kind.fields, given)
    reading.key(kind, record, given)
    return Understood(record, list(dict.fromkeys(reading.findings)))


def find_key(model: Model, kind: Kind, entry: Entry) -> Key | None:
    given = nest({name: entry[name] for name in kind.key_fields if name in entry})
    return key_of(kind, _Understanding(model, "").record(kind.key_fields, given))


def typed_keys(model: Model, kind: Kind, typed: str) -> list[Key]:
    """The records that a key may mean, as someone types it: 4 is the bronze 00004, or the one locally numbered 4."""
    entries = (template.match(typed.strip()) for template in kind.keys)
    return [key for entry in entries if entry and (key := find_key(model, kind, entry))]


class _Understanding:
    def __init__(self, model: Model, seed: str) -> None:
        self.model = model
        self.seed = seed
        self.findings: list[Finding] = []
        self.depth = 0

    def record(self, fields: Mapping[str, Field], given: Given) -> dict[str, list[Value]]:
        record = {}
        for name, field in fields.items():
            if said := given.within.get(name):
                values = [value for _, one in sorted(said.items()) for value in self._values(field, one, given.within)]
                if field.needs and field.needs not in given.within:
                    self._error(said[min(said)], f"has no {fields[field.needs].label} beside it to belong to.")
            elif not field.fills_itself:
                continue
            elif field.is_group or field.describes:
                values = list(self._values(field, Given(f"{given.address}.{name}".lstrip(".")), {}))
            else:
                values = [self._value(field, Given("", field.fixed or field.default), {})]
            if values:
                record[name] = values
        return record

    def key(self, kind: Kind, record: Record, given: Given) -> Key | None:
        key = key_of(kind, record)
        if not key and not any(record[n][0].state == State.FAULTY for n in kind.key_fields.keys() & record.keys()):
            wanted = [kind.fields[template.slots[-1]] for template in kind.keys]
            address = f"{given.address}.{wanted[0].name}".lstrip(".")
            message = f"{' or '.join(field.label for field in wanted)} is needed, to tell which {kind.name} is meant."
            self.findings.append(Finding(Severity.ERROR, address, "", message))
        return key

    def _values(self, field: Field, given: Given, beside: Within) -> Iterator[Value]:
        if field.describes:
            kind = self.model.kinds[field.describes]
            told = self.record(kind.shared_fields, given)
            key = self.key(kind, told, given) or Key("", stand_in(kind, self.seed))
            yield Value(link=key.ref, address=given.address, told=told)
        elif field.is_group:
            if parts := self.record(field.children, self._spread(field, given) if field.reads else given):
                yield Value(parts=parts, address=given.address)
        elif field.repeatable and not field.is_piece and not (field.codes and field.codes.find(given.text)):
            for text in filter(None, split_list(given.text, field.separator)):
                yield self._value(field, Given(given.address, text), beside)
        else:
            yield self._value(field, given, beside)

    def _spread(self, group: Field, given: Given) -> Given:
        """Takes apart a group that is written whole in its first column, as in 羅振玉(1903-1909)."""
        first = next(iter(group.children))
        cell = given.within.get(first, {}).get(0)
        if not cell or self._mark(cell.text)[1] or not (found := first_match(group.reads, cell.text)):
            return given
        within = dict(given.within)
        for name, text in found.items():
            if name == first or name not in within:
                within[name] = {0: Given(cell.address, text)}
            elif fold(text) != fold(within[name][0].text):
                self._error(cell, f"disagrees with {group.children[name].label}, {quoted(within[name][0].text)}.")
        return given._replace(within=within)

    def _value(self, field: Field, given: Given, beside: Within) -> Value:
        text = given.text
        if found := _FORBIDDEN.search(text):
            return self._error(given, f"holds the control character U+{ord(found[0]):04X}. Type the value again.")
        if text in _UNKNOWN and _may_be_unknown(field) and not (field.codes and field.codes.find(text)):
            return Value(text, state=State.UNKNOWN, address=given.address)
        if field.links:
            value = self._link(field, given, beside)
        elif field.codes:
            value = self._code(field, field.codes, given)
        else:
            value = self._read(field, given)
        if given.address and value.state != State.FAULTY:
            if field.fixed and value[:2] != self._value(field, Given("", field.fixed), {})[:2]:
                return self._error(given, f"cannot stand here: {field.label} is always {field.fixed}.", field.fixed)
            if 0 < field.max_length < len(value.text) and not (field.auto or (value.data and field.codes)):
                self._check_length(field, value, given)
        return value

    def _code(self, field: Field, table: CodeTable, given: Given) -> Value:
        if term := table.find(given.text):
            return Value(term.zh, term.id, address=given.address)
        if not field.free_text:
            near = " or ".join(map(str, table.suggest(given.text)[:4]))
            complaint = f"is not in the table {table.zh} ({table.en})"
            if not (table.other or table.grows):
                return self._error(given, f"{complaint}.", near)
            kept = f"under {table.terms[table.other].zh}" if table.other else "as entered"
            self._warn(given, f"{complaint}, and is kept {kept}.", near)
        return Value(given.text, table.other, state=State.UNLISTED, address=given.address)

    def _read(self, field: Field, given: Given) -> Value:
        try:
            if field.reads:
                parsed = Parsed(given.text, pieces=first_match(field.reads, given.text) or {UNREAD: given.text})
            else:
                parsed = field.reader.read(given.text, field.rules)
        except Unreadable as fault:
            return self._error(given, str(fault), fault.suggestion)
        if parsed.doubt:
            self._warn(given, parsed.doubt)
        if not parsed.pieces:
            return Value(parsed.text, parsed.data, address=given.address)
        if unread := parsed.pieces.get(UNREAD):
            form = f" as {_form(field)}" if field.reads else ""
            self._warn(Given(given.address, "".join(unread)), f"was not understood{form}, and is kept as wording.")
        within = {name: _numbered(given.address, said) for name, said in parsed.pieces.items()}
        parts = self.record(field.children, Given(given.address, "", within))
        return Value(parsed.text, parts=parts, address=given.address)

    def _link(self, field: Field, given: Given, beside: Within) -> Value:
        if self.depth == _DEEPEST_LINK:
            return self._error(given, f"has more than {_DEEPEST_LINK} levels.")
        kind, text = self._linked_kind(field, given.text)
        named = first_match(field.reads or kind.cited, text) or {}
        within = {name: {0: Given(given.address, said)} for name, said in field.tells}
        within |= {name: dict(beside[lender]) for name, lender in field.lends if lender in beside}
        within |= {name: {0: Given(given.address, said)} for name, said in named.items()}
        self.depth += 1
        before = len(self.findings)
        told = self.record(kind.shared_fields, Given(given.address, "", within))
        self.depth -= 1
        key = key_of(kind, told)
        if key:
            shown = kind.cited[0].fill({name: told[name][0].text for name in named if name in told})
            return Value(shown, key.text, link=key.ref, address=given.address, told=told)
        if any(finding.severity == Severity.ERROR for finding in self.findings[before:]):
            return Value(given.text, state=State.FAULTY, address=given.address)
        if any(values[0].state == State.UNKNOWN for values in told.values()):
            return Value(given.text, state=State.UNKNOWN, address=given.address)
        return self._error(given, f"names no {kind.name}.")

    def _linked_kind(self, field: Field, text: str) -> tuple[Kind, str]:
        kinds = [self.model.kinds[name] for name in field.links]
        bare, marked = self._mark(text)
        if marked in kinds:
            return marked, bare
        return next((kind for kind in kinds if text.endswith(kind.endings)), kinds[0]), text

    def _mark(self, text: str) -> tuple[str, Kind | None]:
        found = _MARK.search(text) if text.endswith((")", "）")) else None
        return (text[: found.start()], self.model.marks.get(found[1])) if found else (text, None)

    def _check_length(self, field: Field, value: Value, given: Given) -> None:
        """Lengths count without units (errata 30), and piece by piece where one cell holds a list of them."""
        texts = [value.text.removesuffix(field.suffix).strip()]
        if field.length_per_piece and value.parts:
            texts = [part.text for name, parts in value.parts.items() for part in parts if name != UNREAD]
        if (length := max(map(len, texts), default=0)) > field.max_length:
            self._warn(
                given, f"has {length} characters, and the specification allows {field.max_length}. All are kept."
            )

    def _warn(self, given: Given, message: str, suggestion: str = "") -> None:
        message = f"{quoted(given.text)} {message}"
        self.findings.append(Finding(Severity.WARNING, given.address, given.text, message, suggestion))

    def _error(self, given: Given, message: str, suggestion: str = "") -> Value:
        message = f"{quoted(given.text)} {message}"
        self.findings.append(Finding(Severity.ERROR, given.address, given.text, message, suggestion))
        return Value(_FORBIDDEN.sub(" ", given.text), state=State.FAULTY, address=given.address)


def _may_be_unknown(field: Field) -> bool:
    """Free text may say 不詳 like anything else, and a flag of access must say one thing or the other."""
    if field.default or field.fixed:
        return False
    return bool(field.links or field.children or field.codes or field.reader.datatype != "rdf:langString")


def _numbered(address: str, said: str | tuple[str, ...]) -> dict[int, Given]:
    texts = (said,) if isinstance(said, str) else said
    return {number: Given(address, text) for number, text in enumerate(texts)}


def _form(field: Field) -> str:
    return re.sub(r"[\[\]{}]", "", field.reads[0].text)
