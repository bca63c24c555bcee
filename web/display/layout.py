"""A record laid out as a catalogue entry: sections in the specification's order, and a line for each field."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.model.sections import Section, sections_of
from jinshi.mappings.records.display import TextRun, display_value, display_values
from jinshi.mappings.records.triples import link_out_url
from jinshi.mappings.records.values import Record, Value, ValueState
from jinshi.ontology.namespaces import Ref
from jinshi.store.search.snippets import SnippetPiece
from jinshi.web.display.collation import collate


class Statement(NamedTuple):
    """One value as a page shows it."""

    runs: list[TextRun]
    lines: list["FieldLine"]
    """The fields of a group that its display form leaves out."""
    address: str = ""
    """Where the value itself leads, outside the site."""
    elsewhere: str = ""
    """Its page in another of the institute's databases."""
    inscribed: Sequence[SnippetPiece] = ()
    """An inscription, in place of the runs, with the characters marked on which its rivals differ."""
    source_rows: Sequence[tuple[Ref, str]] = ()
    """The rows that gave the value, with their keys. Only staff see them."""


class FieldLine(NamedTuple):
    """A field with the statements of its values."""

    field: Field
    statements: list[Statement]


class RecordLayout:
    """Lays records out. `record_of` gives whole records at the desk, and their public parts elsewhere."""

    def __init__(
        self,
        model: Model,
        links_out: Mapping[str, str],
        record_of: Callable[[Ref], Record],
        source_rows: Callable[[Value], Sequence[tuple[Ref, str]]] | None = None,
    ) -> None:
        self._source_rows = source_rows
        self._model = model
        self._links_out = links_out
        self._record_of = record_of

    def sections(self, kind: Kind, record: Record) -> list[tuple[Section, list[FieldLine]]]:
        """A record's lines under their headings.

        The specification shows a rubbing with its bronze and its album, so described records are laid out too.
        """
        lines = [
            line
            for field in kind.describing_fields
            for value in record.get(field.name, ())
            if value.link
            for line in self._lines(self._model.kinds[value.link.kind].shared_fields, self._record_of(value.link))
        ]
        lines += self._lines({name: field for name, field in kind.fields.items() if not field.links.describes}, record)
        headings = sections_of(self._model, kind)
        under: dict[Section, list[FieldLine]] = defaultdict(list)
        path = ""
        for line in lines:
            # A field that follows from others has no element, and stands with the one before it.
            path = line.field.element_in(kind.spec) or line.field.source.element or path
            under[headings.for_element(path)].append(line)
        return sorted(under.items(), key=lambda section: section[0])

    def _lines(self, fields: Mapping[str, Field], record: Record, shown: Record | None = None) -> Iterator[FieldLine]:
        # A field with no path of its own is shown as part of the one that is computed from it.
        computed = [
            template
            for name, field in fields.items()
            if name in (shown or record)
            for template in field.parsing.computed
        ]
        absorbed = {key for template in computed for key in template.slots}
        for name, field in fields.items():
            if not (values := record.get(name)) or (name in absorbed and not (field.rdf.paths or field.children)):
                continue
            if field.is_group and not field.repeatable and not field.display.templates:
                yield from self._lines(field.children, values[0].parts)
                continue
            statements = self._inscribed(field, values) or [self.statement(field, value) for value in values]
            if self._source_rows:
                sourced = zip(statements, map(self._source_rows, values), strict=True)
                statements = [
                    one._replace(source_rows=rows) if one.runs or one.inscribed else one for one, rows in sourced
                ]
            if field.parsing.separator not in ("", "；") and not any(any(statement[1:]) for statement in statements):
                statements = [Statement(display_values(field, values), [])]
            if statements := [statement for statement in statements if statement.runs or any(statement[1:])]:
                yield FieldLine(field, statements)

    def _inscribed(self, field: Field, values: Sequence[Value]) -> list[Statement]:
        text = next((f for f in (field, *field.children.values()) if "concordance" in f.search.flags), None)
        if text is field:
            return [Statement([], [], inscribed=[SnippetPiece(value.text, False)]) for value in values]
        if not text or not all(text.name in value.parts for value in values):
            return []
        rests = [{name: parts for name, parts in value.parts.items() if name != text.name} for value in values]
        collated = collate([value.parts[text.name][0].text for value in values])
        return [
            Statement([], list(self._lines(field.children, rest)), inscribed=pieces)
            for rest, pieces in zip(rests, collated, strict=True)
        ]

    def statement(self, field: Field, value: Value) -> Statement:
        runs, rest = display_value(field, value)
        is_address = field.parsing.reader.datatype == "IRI" and value.state == ValueState.NORMAL and not value.parts
        lines = list(self._lines(field.children, rest, value.parts)) if rest else []
        address = (value.data or value.text) if is_address else ""
        return Statement(runs, lines, address, link_out_url(self._links_out, field, value))
