"""Parses an entry into values, and collects its errors and warnings as findings."""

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
_EMPTY_NODE = EntryNode("")


class ParsedEntry(NamedTuple):
    """What an entry was parsed into. The key is None if the entry gives no valid one."""

    key: Key | None
    record: Record
    findings: list[Finding]


def parse_entry(model: Model, row: Ref, entry: Entry, context: ParseContext | None = None) -> ParsedEntry:
    kind, node = model.kinds[row.kind], entry_tree(entry)
    parser = _EntryParser(model, row, context or ParseContext(), node)
    record = parser.parse_fields(kind.fields, node)
    key, record = parser.resolve_key(kind, record, node, by_alias=False)
    if not key:
        parser.report_missing_key(kind, record, node)
    for field in kind.distinct_fields:
        parser.check_distinct(field, record)
    return ParsedEntry(key, record, list(dict.fromkeys(parser.log.findings)))


def find_key(model: Model, kind: Kind, entry: Entry, context: ParseContext | None = None) -> Key | None:
    """The key as the entry gives it, whatever it may since have been renamed to. `context` is for the links in it."""
    parser = _EntryParser(model, Ref(kind.name, ""), context or ParseContext())
    if any(field.parsing.computed for field in kind.key_fields.values()):
        return key_of(model, kind, parser.parse_fields(kind.fields, entry_tree(entry)))
    with parser.naming_only():
        node = entry_tree({name: entry[name] for name in kind.key_fields if name in entry})
        return key_of(model, kind, parser.parse_fields(kind.key_fields, node))


def candidate_keys(model: Model, kind: Kind, typed: str, context: ParseContext | None = None) -> list[Key]:
    """The keys that a typed text may mean: 4 is the bronze 00004, or the one locally numbered 4."""
    typed = typed.strip()
    local = [template for template in kind.keys if any(kind.fields[name].rdf.local for name in template.slots)]
    if local and typed.startswith("local-"):
        entries = (template.match(typed.removeprefix("local-")) for template in local)
    else:
        entries = (template.match(typed) for template in kind.keys)
    return [key for entry in entries if entry and (key := find_key(model, kind, entry, context))]


class _EntryParser:
    def __init__(self, model: Model, row: Ref, context: ParseContext, root: EntryNode = _EMPTY_NODE) -> None:
        self.model = model
        self.row = row
        self.root = root
        self.context = context
        self.log = FindingLog()
        self.depth = 0

    @contextmanager
    def naming_only(self) -> Iterator[None]:
        """Parses a cell that only names a record, so that no default is filled in and no field is missed."""
        self.depth += 1
        yield
        self.depth -= 1

    def parse_fields(self, fields: Mapping[str, Field], node: EntryNode) -> dict[str, list[Value]]:
        record: dict[str, list[Value]] = {}
        waiting = []
        for name, field in fields.items():
            if numbered := node.children.get(name):
                values = [value for _, one in sorted(numbered.items()) for value in self._values(field, one, node)]
                if field.rules.needs and field.rules.needs not in node.children:
                    self.log.error(
                        numbered[min(numbered)],
                        Message("has no {field} beside it to belong to.", field=fields[field.rules.needs].label),
                    )
            elif self.depth:
                continue
            elif field.parsing.computed or not field.fills_itself:
                waiting += [field] if field.parsing.computed or field.rules.required or field.rules.expected else []
                continue
            elif field.is_group or field.links.describes:
                values = list(self._values(field, EntryNode(f"{node.address}.{name}".lstrip(".")), node))
            else:
                values = list(self._values(field, EntryNode("", field.parsing.fixed or field.parsing.default), node))
            if values:
                record[name] = values
        for field in waiting:
            if values := self._computed(field, fields, record, node):
                record[field.name] = values
            elif field.rules.expected:
                message = Message("{field} is a core field, and is empty.", field=field.message_name)
                self.log.missing(Severity.WARNING, f"{node.address}.{field.name}", message)
            elif field.rules.required and (field.links.refers or "[" in node.address):
                # The shapes judge the rest, on the derived record.
                message = Message("{field} is required.", field=field.message_name)
                self.log.missing(Severity.ERROR, f"{node.address}.{field.name}", message)
        return record

    def resolve_key(
        self, kind: Kind, record: Record, node: EntryNode, by_alias: bool = True
    ) -> tuple[Key | None, Record]:
        """Puts the key of the record that is meant in the place of an alias, or of a key that was given up."""
        key = key_of(self.model, kind, record)
        for _ in range(_DEEPEST_LINK):
            if not key or not (key.ref in self.context.redirects or (by_alias and key.ref in self.context.aliases)):
                break
            redirect = self.context.redirects.get(key.ref)
            target, *others = (redirect,) if redirect else self.context.aliases[key.ref]
            address = record[list(key.entry)[-1]][0].address
            if others:
                numbers = or_list(one.key for one in (target, *others))
                message = Message(
                    "could be any of {count} records of a {kind}, and is linked to none of them.",
                    count=len(others) + 1,
                    kind=kind.message_name,
                )
                self.log.warn(EntryNode(address, key.text), message, numbers)
                break
            dropped = {*replaced_key_fields(kind, target.entry), *(() if target.renamed else key.entry)}
            with self.naming_only():
                children = {name: {0: EntryNode(address, text)} for name, text in target.entry.items()}
                key_values = self.parse_fields(kind.key_fields, EntryNode(address, "", children))
            record = {name: values for name, values in record.items() if name not in dropped} | key_values
            before, key = key, key_of(self.model, kind, record)
            if key and key.ref == before.ref:
                break
        return key, record

    def report_missing_key(self, kind: Kind, record: Record, node: EntryNode) -> None:
        if not _has_invalid_key(kind, record):
            wanted = kind.deciding_fields
            message = Message(
                "{names} is needed, to tell which {kind} is meant.",
                names=or_list(field.label for field in wanted),
                kind=kind.message_name,
            )
            self.log.missing(Severity.ERROR, f"{node.address}.{wanted[0].name}", message)

    def check_distinct(self, field: Field, record: Record) -> None:
        seen = set()
        for value in values_at(record, field.key):
            described = (
                key_of(self.model, self.model.kinds[value.link.kind], value.linked_record or {})
                if field.links.describes and value.link
                else None
            )
            text = described.text if described else value.text
            if text and text in seen and not value.state:
                self.log.warn(
                    EntryNode(value.address, text), Message("is given more than once in {field}.", field=field.label)
                )
            seen.add(text)

    def _values(self, field: Field, node: EntryNode, parent: EntryNode) -> Iterator[Value]:
        if field.links.describes:
            yield self._described_link(field, node, parent)
        elif field.is_group:
            if parts := self.parse_fields(
                field.children, self._split_group(field, node) if field.parsing.reads else node
            ):
                yield Value(parts=parts, address=node.address)
        elif field.repeatable and not field.is_piece and not (field.codes and field.codes.find(node.text)):
            for text in filter(None, split_list(node.text, field.parsing.separator)):
                yield self._value(field, EntryNode(node.address, text), parent)
        else:
            yield self._value(field, node, parent)

    def _computed(self, field: Field, fields: Mapping[str, Field], record: Record, parent: EntryNode) -> list[Value]:
        """The values that the mapping's `from` makes of the neighbouring fields."""
        if not field.parsing.computed or any(
            code not in [v.data for v in values_at(record, key)] for key, code in field.parsing.when
        ):
            return []
        sources = [
            value for template in field.parsing.computed for key in template.slots for value in values_at(record, key)
        ]
        if not sources or any(value.state == ValueState.INVALID for value in sources):
            return []
        usable = {name: [v for v in values if v.state != ValueState.UNKNOWN] for name, values in record.items()}
        text = (
            fill_with_codes(field.parsing.computed, fields, usable)
            if field.parsing.by_code
            else plain_text(fill_template(field.parsing.computed, fields, usable)[0])
        )
        text = text or (sources[0].state == ValueState.UNKNOWN and sources[0].text)
        if text and field.rules.matches and not field.source.entered:
            found = field.rules.matches.search(text)
            text = found and found[0]
        address = next((value.address for value in reversed(sources) if value.address), "")
        return list(self._values(field, EntryNode(address, text), parent)) if text else []

    def _split_group(self, group: Field, node: EntryNode) -> EntryNode:
        """Takes apart a group that is written whole in its first column, as in 羅振玉(1903-1909)."""
        first = next(iter(group.children))
        cell = node.children.get(first, {}).get(0)
        if not cell or self._split_mark(cell.text)[1] or not (found := first_match(group.parsing.reads, cell.text)):
            return node
        children = dict(node.children)
        for name, text in found.items():
            if name == first or name not in children:
                children[name] = {0: EntryNode(cell.address, text)}
            elif fold(text) != fold(other := next(iter(children[name].values())).text):
                self.log.error(
                    cell,
                    Message("disagrees with {field}, {value}.", field=group.children[name].label, value=quoted(other)),
                )
        return node._replace(children=children)

    def _value(self, field: Field, node: EntryNode, parent: EntryNode) -> Value:
        if value := invalid_or_unknown(field, node, self.log):
            return value
        if field.links.names:
            value = self._link(field, node, parent)
        elif field.links.refers:
            value = self._reference(field, node)
        elif field.codes:
            value = parse_code(field, field.codes, node, self.log)
        else:
            value = self._plain_value(field, node)
        if node.address and value.state != ValueState.INVALID:
            if (
                field.parsing.fixed
                and value[:2] != self._value(field, EntryNode("", field.parsing.fixed), _EMPTY_NODE)[:2]
            ):
                message = Message(
                    "cannot stand here: {field} is always {fixed}.", field=field.label, fixed=field.parsing.fixed
                )
                return self.log.error(node, message, field.parsing.fixed)
            if 0 < field.rules.max_length < len(value.text) and not (
                field.parsing.auto or (value.data and field.codes)
            ):
                check_length(field, value, node, self.log)
        return value

    def _plain_value(self, field: Field, node: EntryNode) -> Value:
        try:
            parsed = parse_text(field, node, self.log)
        except UnreadableValue as error:
            return self.log.error(node, str(error), error.suggestion)
        if not (parsed.pieces and field.children):
            return Value(parsed.text, parsed.data, address=node.address)
        children = {
            name: dict(
                enumerate(EntryNode(node.address, text) for text in ((piece,) if isinstance(piece, str) else piece))
            )
            for name, piece in parsed.pieces.items()
        }
        parts = self.parse_fields(field.children, EntryNode(node.address, "", children))
        return Value(parsed.text, parts=parts, address=node.address)

    def _described_link(self, field: Field, node: EntryNode, parent: EntryNode) -> Value:
        """The value of a `describes` field: a link, with all that the row says of the linked record."""
        for key, lender in field.links.lends:
            lent = node_at(self.root if lender.startswith(ROW_PREFIX) else parent, lender.removeprefix(ROW_PREFIX))
            if lent and not node_at(node, key):
                # With no address it is a default, and gives way to what any row says outright.
                node = with_node(node, key, EntryNode("", lent.text))
        kinds = [self.model.kinds[name] for name in field.links.describes]
        kind = next((k for k in kinds if node.children.keys() & set(k.keys[0].slots)), kinds[-1])
        fields = fields_in_spec(kind, field.source.spec)
        for name in sorted(node.children.keys() - fields.keys()):
            self.log.error(
                _first_cell(node.children[name]),
                Message("has no place in the record of a {kind}.", kind=kind.message_name),
            )
        key, linked_record = self.resolve_key(kind, self.parse_fields(fields, node), node)
        if key:
            ref = key.ref
        elif field.links.alone and not _has_invalid_key(kind, linked_record):
            ref = Ref(kind.name, "-".join(["of", self.row.id, *re.findall(r"\[([0-9]+)\]", node.address)]))
        else:
            self.report_missing_key(kind, linked_record, node)
            ref = placeholder_ref(kind, f"{self.row} {node.address}")
        return Value(link=ref, address=node.address, linked_record=linked_record)

    def _link(self, field: Field, node: EntryNode, parent: EntryNode) -> Value:
        """The value of a `links` field, whose record comes into being by being named."""
        if self.depth == _DEEPEST_LINK:
            return self.log.error(node, Message("has more than {most} levels.", most=_DEEPEST_LINK))
        kind, text = self._linked_kind(field, node.text)
        named = first_match(field.parsing.reads or kind.cited, text) or {}
        children = {name: {0: EntryNode(node.address, piece)} for name, piece in field.links.tells}
        children |= {name: {0: lent} for name, lender in field.links.lends if (lent := node_at(parent, lender))}
        children |= {name: {0: EntryNode(node.address, piece)} for name, piece in named.items()}
        before = len(self.log.findings)
        with self.naming_only():
            linked_record = self.parse_fields(kind.shared_fields, EntryNode(node.address, "", children))
        texts = {
            name: "、".join(value.text for value in linked_record[name]) for name in named if name in linked_record
        }
        if len(texts) > 1 and len(kind.keys) > 1:
            # The number in 王俊#P0012 only tells two namesakes apart.
            texts.pop(kind.keys[0].slots[0], None)
        key, resolved = self.resolve_key(kind, linked_record, node)
        if key:
            shown = next(filter(None, (template.fill(texts) for template in kind.cited)), text)
            return Value(shown, key.text, link=key.ref, address=node.address, linked_record=resolved)
        if any(finding.severity == Severity.ERROR for finding in self.log.findings[before:]):
            return Value(node.text, state=ValueState.INVALID, address=node.address)
        if any(values[0].state == ValueState.UNKNOWN for values in linked_record.values()):
            return Value(node.text, state=ValueState.UNKNOWN, address=node.address)
        return self.log.error(node, Message("names no {kind}.", kind=kind.message_name))

    def _reference(self, field: Field, node: EntryNode) -> Value:
        """The value of a `refers` field. Which of its candidates exists is settled when the record is derived."""
        outer_log, self.log = self.log, FindingLog()
        candidates: dict[Ref, str] = {}
        for kind in (self.model.kinds[name] for name in field.links.refers):
            for template in kind.cited:
                children = {
                    name: {0: EntryNode(node.address, t)} for name, t in (template.match(node.text) or {}).items()
                }
                with self.naming_only():
                    linked_record = self.parse_fields(kind.shared_fields, EntryNode(node.address, "", children))
                if key := self.resolve_key(kind, linked_record, node)[0]:
                    candidates.setdefault(
                        key.ref, template.fill({name: values[0].text for name, values in linked_record.items()})
                    )
        findings, self.log = self.log.findings, outer_log
        if not candidates:
            self.log.findings += findings[:1]
            invalid = Value(node.text, state=ValueState.INVALID, address=node.address)
            named = self.model.kinds[field.links.refers[0]].message_name
            return invalid if findings else self.log.error(node, Message("names no {kind}.", kind=named))
        first = next(iter(candidates))
        return Value(candidates[first], " ".join(map(str, candidates)), link=first, address=node.address)

    def _linked_kind(self, field: Field, text: str) -> tuple[Kind, str]:
        kinds = [self.model.kinds[name] for name in field.links.names]
        bare, marked = self._split_mark(text)
        if marked in kinds:
            return marked, bare
        # A studio's name is a person by its ending, unless the site has a record of such a body.
        if len(kinds) > 1 and self.context.aliases:
            for kind in kinds:
                if Ref(kind.name, uri_id(text)) in self.context.aliases:
                    return kind, text
        name = re.sub(r"[(（][^(（]*[)）]$|[#＃].*", "", text).strip()
        return next((kind for kind in kinds if name.endswith(kind.endings)), kinds[0]), text

    def _split_mark(self, text: str) -> tuple[str, Kind | None]:
        found = _MARK.search(text) if text.endswith((")", "）")) else None
        return (text[: found.start()], self.model.kinds_by_mark.get(found[1])) if found else (text, None)


def _has_invalid_key(kind: Kind, record: Record) -> bool:
    return any(record[name][0].state == ValueState.INVALID for name in kind.key_fields.keys() & record.keys())


def _first_cell(numbered: Mapping[int, EntryNode]) -> EntryNode:
    first = next(iter(numbered.values()))
    return _first_cell(next(iter(first.children.values()))) if first.children else first
