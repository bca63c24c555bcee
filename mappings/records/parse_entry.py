"""Reads an entry into values, and notes all that is wrong or doubtful in it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry, EntryNode, entry_tree, node_at, with_node
from jinshi.mappings.model.fields import ROW_PREFIX, Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model, fields_in_spec
from jinshi.mappings.model.text_templates import first_match
from jinshi.mappings.readers.text.reader import UnreadableValue
from jinshi.mappings.records.cell_lists import split_list
from jinshi.mappings.records.display import fill_template, fill_with_codes, plain_text
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.mappings.records.keys import Key, key_of, placeholder_ref, replaced_key_fields, uri_id
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.parse_value import FindingLog, check_length, invalid_or_unknown, parse_code, parse_text
from jinshi.mappings.records.values import Record, Value, ValueState, values_at
from jinshi.ontology.messages import Message, or_list
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold

_MARK = re.compile(r"\s*[(（](\w+)[)）]$")
_DEEPEST_LINK = 12
_NOTHING = EntryNode("")


class ParsedEntry(NamedTuple):
    key: Key | None
    record: Record
    findings: list[Finding]


def parse_entry(model: Model, row: Ref, entry: Entry, known: ParseContext | None = None) -> ParsedEntry:
    kind, given = model.kinds[row.kind], entry_tree(entry)
    reading = _EntryParser(model, row, known or ParseContext(), given)
    record = reading.record(kind.fields, given)
    key, record = reading.resolve(kind, record, given, by_alias=False)
    if not key:
        reading.lacks_key(kind, record, given)
    for field in kind.distinct_fields:
        reading.check_distinct(field, record)
    return ParsedEntry(key, record, list(dict.fromkeys(reading.notes.findings)))


def find_key(model: Model, kind: Kind, entry: Entry, known: ParseContext | None = None) -> Key | None:
    """The key as the entry gives it, whatever it may since have been renamed to. `known` is for the links in it."""
    reading = _EntryParser(model, Ref(kind.name, ""), known or ParseContext())
    if any(field.parsing.computed for field in kind.key_fields.values()):
        return key_of(kind, reading.record(kind.fields, entry_tree(entry)))
    with reading.naming():
        given = entry_tree({name: entry[name] for name in kind.key_fields if name in entry})
        return key_of(kind, reading.record(kind.key_fields, given))


def candidate_keys(model: Model, kind: Kind, typed: str, known: ParseContext | None = None) -> list[Key]:
    """The records that a key may mean, as someone types it: 4 is the bronze 00004, or the one locally numbered 4."""
    typed = typed.strip()
    local = [template for template in kind.keys if any(kind.fields[name].rdf.local for name in template.slots)]
    if local and typed.startswith("local-"):
        entries = (template.match(typed.removeprefix("local-")) for template in local)
    else:
        entries = (template.match(typed) for template in kind.keys)
    return [key for entry in entries if entry and (key := find_key(model, kind, entry, known))]


class _EntryParser:
    def __init__(self, model: Model, row: Ref, known: ParseContext, whole: EntryNode = _NOTHING) -> None:
        self.model = model
        self.row = row
        self.whole = whole
        self.known = known
        self.notes = FindingLog()
        self.depth = 0

    @contextmanager
    def naming(self) -> Iterator[None]:
        """While a cell only names a record, nothing of that record is filled in or missed."""
        self.depth += 1
        yield
        self.depth -= 1

    def record(self, fields: Mapping[str, Field], given: EntryNode) -> dict[str, list[Value]]:
        record: dict[str, list[Value]] = {}
        waiting = []
        for name, field in fields.items():
            if said := given.children.get(name):
                values = [value for _, one in sorted(said.items()) for value in self._values(field, one, given)]
                if field.rules.needs and field.rules.needs not in given.children:
                    self.notes.error(
                        said[min(said)],
                        Message("has no {field} beside it to belong to.", field=fields[field.rules.needs].label),
                    )
            elif self.depth:
                continue
            elif field.parsing.computed or not field.fills_itself:
                waiting += [field] if field.parsing.computed or field.rules.required or field.rules.expected else []
                continue
            elif field.is_group or field.links.describes:
                values = list(self._values(field, EntryNode(f"{given.address}.{name}".lstrip(".")), given))
            else:
                values = list(self._values(field, EntryNode("", field.parsing.fixed or field.parsing.default), given))
            if values:
                record[name] = values
        for field in waiting:
            if values := self._computed(field, fields, record, given):
                record[field.name] = values
            elif field.rules.expected:
                message = Message("{field} is a core field, and is empty.", field=field.message_name)
                self.notes.missing(Severity.WARNING, f"{given.address}.{field.name}", message)
            elif field.rules.required and (field.links.refers or "[" in given.address):
                # The shapes judge the rest, on the derived record.
                message = Message("{field} is required.", field=field.message_name)
                self.notes.missing(Severity.ERROR, f"{given.address}.{field.name}", message)
        return record

    def resolve(self, kind: Kind, told: Record, given: EntryNode, by_alias: bool = True) -> tuple[Key | None, Record]:
        """Puts the key of the record that is meant in the place of an alias, or of a key that was given up."""
        key = key_of(kind, told)
        for _ in range(_DEEPEST_LINK):
            if not key or not (key.ref in self.known.redirects or (by_alias and key.ref in self.known.aliases)):
                break
            redirect = self.known.redirects.get(key.ref)
            meant, *others = (redirect,) if redirect else self.known.aliases[key.ref]
            address = told[list(key.entry)[-1]][0].address
            if others:
                numbers = or_list(one.key for one in (meant, *others))
                message = Message(
                    "could be any of {count} records of a {kind}, and is linked to none of them.",
                    count=len(others) + 1,
                    kind=kind.message_name,
                )
                self.notes.warn(EntryNode(address, key.text), message, numbers)
                break
            dropped = {*replaced_key_fields(kind, meant.entry), *(() if meant.renamed else key.entry)}
            with self.naming():
                within = {name: {0: EntryNode(address, text)} for name, text in meant.entry.items()}
                named = self.record(kind.key_fields, EntryNode(address, "", within))
            told = {name: values for name, values in told.items() if name not in dropped} | named
            before, key = key, key_of(kind, told)
            if key and key.ref == before.ref:
                break
        return key, told

    def lacks_key(self, kind: Kind, record: Record, given: EntryNode) -> None:
        if not _has_invalid_key(kind, record):
            wanted = [kind.fields[template.slots[-1]] for template in kind.keys]
            message = Message(
                "{names} is needed, to tell which {kind} is meant.",
                names=or_list(field.label for field in wanted),
                kind=kind.message_name,
            )
            self.notes.missing(Severity.ERROR, f"{given.address}.{wanted[0].name}", message)

    def check_distinct(self, field: Field, record: Record) -> None:
        seen = set()
        for value in values_at(record, field.key):
            described = (
                key_of(self.model.kinds[value.link.kind], value.linked_record or {})
                if field.links.describes and value.link
                else None
            )
            text = described.text if described else value.text
            if text and text in seen and not value.state:
                self.notes.warn(
                    EntryNode(value.address, text), Message("is given more than once in {field}.", field=field.label)
                )
            seen.add(text)

    def _values(self, field: Field, given: EntryNode, beside: EntryNode) -> Iterator[Value]:
        if field.links.describes:
            yield self._described(field, given, beside)
        elif field.is_group:
            if parts := self.record(field.children, self._spread(field, given) if field.parsing.reads else given):
                yield Value(parts=parts, address=given.address)
        elif field.repeatable and not field.is_piece and not (field.codes and field.codes.find(given.text)):
            for text in filter(None, split_list(given.text, field.parsing.separator)):
                yield self._value(field, EntryNode(given.address, text), beside)
        else:
            yield self._value(field, given, beside)

    def _computed(self, field: Field, fields: Mapping[str, Field], record: Record, beside: EntryNode) -> list[Value]:
        if not field.parsing.computed or any(
            code not in [v.data for v in values_at(record, key)] for key, code in field.parsing.when
        ):
            return []
        sources = [
            value for template in field.parsing.computed for key in template.slots for value in values_at(record, key)
        ]
        if not sources or any(value.state == ValueState.INVALID for value in sources):
            return []
        known = {name: [v for v in values if v.state != ValueState.UNKNOWN] for name, values in record.items()}
        text = (
            fill_with_codes(field.parsing.computed, fields, known)
            if field.parsing.by_code
            else plain_text(fill_template(field.parsing.computed, fields, known)[0])
        )
        text = text or (sources[0].state == ValueState.UNKNOWN and sources[0].text)
        if text and field.rules.matches and not field.source.entered:
            found = field.rules.matches.search(text)
            text = found and found[0]
        address = next((value.address for value in reversed(sources) if value.address), "")
        return list(self._values(field, EntryNode(address, text), beside)) if text else []

    def _spread(self, group: Field, given: EntryNode) -> EntryNode:
        """Takes apart a group that is written whole in its first column, as in 羅振玉(1903-1909)."""
        first = next(iter(group.children))
        cell = given.children.get(first, {}).get(0)
        if not cell or self._mark(cell.text)[1] or not (found := first_match(group.parsing.reads, cell.text)):
            return given
        within = dict(given.children)
        for name, text in found.items():
            if name == first or name not in within:
                within[name] = {0: EntryNode(cell.address, text)}
            elif fold(text) != fold(other := next(iter(within[name].values())).text):
                self.notes.error(
                    cell,
                    Message("disagrees with {field}, {value}.", field=group.children[name].label, value=quoted(other)),
                )
        return given._replace(children=within)

    def _value(self, field: Field, given: EntryNode, beside: EntryNode) -> Value:
        if value := invalid_or_unknown(field, given, self.notes):
            return value
        if field.links.names:
            value = self._link(field, given, beside)
        elif field.links.refers:
            value = self._reference(field, given)
        elif field.codes:
            value = parse_code(field, field.codes, given, self.notes)
        else:
            value = self._read(field, given)
        if given.address and value.state != ValueState.INVALID:
            if (
                field.parsing.fixed
                and value[:2] != self._value(field, EntryNode("", field.parsing.fixed), _NOTHING)[:2]
            ):
                message = Message(
                    "cannot stand here: {field} is always {fixed}.", field=field.label, fixed=field.parsing.fixed
                )
                return self.notes.error(given, message, field.parsing.fixed)
            if 0 < field.rules.max_length < len(value.text) and not (
                field.parsing.auto or (value.data and field.codes)
            ):
                check_length(field, value, given, self.notes)
        return value

    def _read(self, field: Field, given: EntryNode) -> Value:
        try:
            parsed = parse_text(field, given, self.notes)
        except UnreadableValue as fault:
            return self.notes.error(given, str(fault), fault.suggestion)
        if not (parsed.pieces and field.children):
            return Value(parsed.text, parsed.data, address=given.address)
        within = {
            name: dict(
                enumerate(EntryNode(given.address, text) for text in ((said,) if isinstance(said, str) else said))
            )
            for name, said in parsed.pieces.items()
        }
        parts = self.record(field.children, EntryNode(given.address, "", within))
        return Value(parsed.text, parts=parts, address=given.address)

    def _described(self, field: Field, given: EntryNode, beside: EntryNode) -> Value:
        for key, lender in field.links.lends:
            lent = node_at(self.whole if lender.startswith(ROW_PREFIX) else beside, lender.removeprefix(ROW_PREFIX))
            if lent and not node_at(given, key):
                # With no address it is a default, and gives way to what any row says outright.
                given = with_node(given, key, EntryNode("", lent.text))
        kinds = [self.model.kinds[name] for name in field.links.describes]
        kind = next((k for k in kinds if given.children.keys() & set(k.keys[0].slots)), kinds[-1])
        fields = fields_in_spec(kind, field.source.spec)
        for name in sorted(given.children.keys() - fields.keys()):
            self.notes.error(
                _first_cell(given.children[name]),
                Message("has no place in the record of a {kind}.", kind=kind.message_name),
            )
        key, told = self.resolve(kind, self.record(fields, given), given)
        if key:
            ref = key.ref
        elif field.links.alone and not _has_invalid_key(kind, told):
            ref = Ref(kind.name, "-".join(["of", self.row.id, *re.findall(r"\[([0-9]+)\]", given.address)]))
        else:
            self.lacks_key(kind, told, given)
            ref = placeholder_ref(kind, f"{self.row} {given.address}")
        return Value(link=ref, address=given.address, linked_record=told)

    def _link(self, field: Field, given: EntryNode, beside: EntryNode) -> Value:
        if self.depth == _DEEPEST_LINK:
            return self.notes.error(given, Message("has more than {most} levels.", most=_DEEPEST_LINK))
        kind, text = self._linked_kind(field, given.text)
        named = first_match(field.parsing.reads or kind.cited, text) or {}
        within = {name: {0: EntryNode(given.address, said)} for name, said in field.links.tells}
        within |= {name: {0: lent} for name, lender in field.links.lends if (lent := node_at(beside, lender))}
        within |= {name: {0: EntryNode(given.address, said)} for name, said in named.items()}
        before = len(self.notes.findings)
        with self.naming():
            told = self.record(kind.shared_fields, EntryNode(given.address, "", within))
        texts = {name: "、".join(value.text for value in told[name]) for name in named if name in told}
        if len(texts) > 1 and len(kind.keys) > 1:
            # The number in 王俊#P0012 only tells two namesakes apart.
            texts.pop(kind.keys[0].slots[0], None)
        key, meant = self.resolve(kind, told, given)
        if key:
            shown = next(filter(None, (template.fill(texts) for template in kind.cited)), text)
            return Value(shown, key.text, link=key.ref, address=given.address, linked_record=meant)
        if any(finding.severity == Severity.ERROR for finding in self.notes.findings[before:]):
            return Value(given.text, state=ValueState.INVALID, address=given.address)
        if any(values[0].state == ValueState.UNKNOWN for values in told.values()):
            return Value(given.text, state=ValueState.UNKNOWN, address=given.address)
        return self.notes.error(given, Message("names no {kind}.", kind=kind.message_name))

    def _reference(self, field: Field, given: EntryNode) -> Value:
        """Which of the records that it may mean exists is settled when the record is derived."""
        notes, self.notes = self.notes, FindingLog()
        meant: dict[Ref, str] = {}
        for kind in (self.model.kinds[name] for name in field.links.refers):
            for template in kind.cited:
                within = {
                    name: {0: EntryNode(given.address, t)} for name, t in (template.match(given.text) or {}).items()
                }
                with self.naming():
                    told = self.record(kind.shared_fields, EntryNode(given.address, "", within))
                if key := self.resolve(kind, told, given)[0]:
                    meant.setdefault(key.ref, template.fill({name: values[0].text for name, values in told.items()}))
        complaints, self.notes = self.notes.findings, notes
        if not meant:
            self.notes.findings += complaints[:1]
            faulty = Value(given.text, state=ValueState.INVALID, address=given.address)
            named = self.model.kinds[field.links.refers[0]].message_name
            return faulty if complaints else self.notes.error(given, Message("names no {kind}.", kind=named))
        first = next(iter(meant))
        return Value(meant[first], " ".join(map(str, meant)), link=first, address=given.address)

    def _linked_kind(self, field: Field, text: str) -> tuple[Kind, str]:
        kinds = [self.model.kinds[name] for name in field.links.names]
        bare, marked = self._mark(text)
        if marked in kinds:
            return marked, bare
        # A studio's name is a person by its ending, unless the site has a record of such a body.
        if len(kinds) > 1 and self.known.aliases:
            for kind in kinds:
                if Ref(kind.name, uri_id(text)) in self.known.aliases:
                    return kind, text
        name = re.sub(r"[(（][^(（]*[)）]$|[#＃].*", "", text).strip()
        return next((kind for kind in kinds if name.endswith(kind.endings)), kinds[0]), text

    def _mark(self, text: str) -> tuple[str, Kind | None]:
        found = _MARK.search(text) if text.endswith((")", "）")) else None
        return (text[: found.start()], self.model.kinds_by_mark.get(found[1])) if found else (text, None)


def _has_invalid_key(kind: Kind, record: Record) -> bool:
    return any(record[name][0].state == ValueState.INVALID for name in kind.key_fields.keys() & record.keys())


def _first_cell(numbered: Mapping[int, EntryNode]) -> EntryNode:
    first = next(iter(numbered.values()))
    return _first_cell(next(iter(first.children.values()))) if first.children else first
