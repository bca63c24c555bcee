"""The form of a kind, in the specification's order, and a draft laid out in it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...loader.headers import Fillable, headers_of
from ...loader.saving import is_managed
from ...mappings.addresses import overlaps
from ...mappings.fields import Field
from ...mappings.findings import Finding
from ...mappings.kinds import Kind
from ...mappings.model import Model
from ...mappings.sections import Heading, sections_of
from .controls import Option, Style, chosen_in, options_of, style_of
from .drafts import Draft
from .knowledge import is_key, names_a_file, serial_form


class Node(NamedTuple):
    field: Field
    fillable: Fillable | None
    children: dict[str, "Node"]


class Control(NamedTuple):
    address: str
    fillable: Fillable
    style: Style
    text: str
    options: Sequence[Option]
    chosen: list[str]
    other: str
    buttons: list[str]
    """The actions that stand beside it."""
    findings: list[Finding]

    @property
    def field(self) -> Field:
        return self.fillable.field


class Group(NamedTuple):
    address: str
    field: Field
    members: list[tuple[str, list["Control | Group"]]]


class Form:
    def __init__(self, model: Model, draft: Draft, findings: Sequence[Finding]) -> None:
        self._model, self._draft = model, draft
        self.controls: dict[str, Control] = {}
        nodes = _nodes(model, draft.headers.kind)
        self.sections = [(heading, list(self._lay_out(within, ""))) for heading, within in nodes.items()]
        self.findings = [(finding, self._place(finding)) for finding in findings]

    def _lay_out(self, nodes: Mapping[str, Node], above: str) -> Iterator[Control | Group]:
        for name, node in nodes.items():
            address = f"{above}.{name}".lstrip(".")
            if node.fillable:
                self.controls[address] = self._control(address, node.fillable)
                yield self.controls[address]
            elif node.field.describes and not node.field.repeatable:
                yield from self._lay_out(node.children, address)
            else:
                members = self._draft.members_of(address) if node.field.repeatable else [address]
                yield Group(address, node.field, [(at, list(self._lay_out(node.children, at))) for at in members])

    def _control(self, address: str, one: Fillable) -> Control:
        field, text, kind = one.field, self._draft.texts.get(address, ""), self._draft.headers.kind
        keyed, own = is_key(self._model, kind, one), len(one.chain) == 1
        wanted = {
            "duplicates": (keyed and own) or names_a_file(self._model, one),
            "known": keyed and not own,
            "suggest": field.suggested and not text,
            "serial": keyed and own and not text and serial_form(field),
        }
        buttons = [name for name, offered in wanted.items() if offered]
        return Control(
            address, one, style_of(field, text), text, options_of(field), *chosen_in(field, text), buttons, []
        )

    def _place(self, finding: Finding) -> Control | None:
        near = (one for one in self.controls.values() if finding.address and overlaps(one.address, finding.address))
        if control := self.controls.get(finding.address) or next(near, None):
            control.findings.append(finding)
        return control


@cache
def _nodes(model: Model, kind: Kind) -> Mapping[Heading, Mapping[str, Node]]:
    sections, headings = sections_of(model, kind), {}
    nodes: dict[Heading, dict[str, Node]] = defaultdict(dict)
    for one in (one for one in headers_of(model, kind).fillables if not is_managed(one.key)):
        # A repeated group stands whole under one heading.
        depth = next((depth for depth, field in enumerate(one.chain, 1) if field.repeatable), None)
        level = nodes[headings.setdefault(tuple(field.name for field in one.chain[:depth]), sections.of(one.paths[0]))]
        for field in one.chain[:-1]:
            level = level.setdefault(field.name, Node(field, None, {})).children
        level[one.field.name] = Node(one.field, one, {})
    return nodes
