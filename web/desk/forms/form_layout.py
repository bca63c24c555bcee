"""The form of a kind, in the specification's order, and a draft laid out in it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Fillable, headers_of
from jinshi.mappings.model.addresses import overlaps
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.model.sections import Section, sections_of
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.store.policy.access_flags import is_managed
from jinshi.web.desk.field_names import chain_labels, name_of_address
from jinshi.web.desk.forms.controls import Option, Style, chosen_in, options_of, style_of, written_form
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.lookups import is_key, names_a_file, serial_form
from jinshi.web.desk.forms.requirements import Requirement, lenders_of, one_error_each, requirement_of


class FormField(NamedTuple):
    """A field or a group in the form of a kind, before any draft is laid out in it."""

    field: Field
    label: str
    fillable: Fillable | None
    children: dict[str, "FormField"]


class Control(NamedTuple):
    """One input of a form, with the draft's text and the findings at its address."""

    address: str
    fillable: Fillable
    label: str
    style: Style
    text: str
    options: Sequence[Option]
    chosen: list[str]
    other: str
    buttons: list[str]
    """The actions that stand beside it."""
    requirement: Requirement | None
    findings: list[Finding]

    @property
    def field(self) -> Field:
        return self.fillable.field

    @property
    def written_as(self) -> str:
        return written_form(self.field)

    @property
    def default(self) -> Option | None:
        term = self.field.codes and self.field.parsing.default and self.field.codes.find(self.field.parsing.default)
        return next((option for option in self.options if option.term is term), None)

    @property
    def default_is_blank(self) -> bool:
        """Whether the default option posts a blank.

        An untouched form says no more than its row, and an optional group can be emptied again.
        """
        optional = any(field.rules.optional for field in self.fillable.chain)
        return not self.chosen or (optional and self.default is not None and self.default.value not in self.chosen)

    @property
    def families(self) -> list[list[Option]]:
        """Each term that has narrower ones, followed by them. A run of terms that have none is a family too."""
        found: list[list[Option]] = []
        for option, following in zip(self.options, (*self.options[1:], None), strict=False):
            heads = following is not None and following.depth > option.depth
            if not found or heads or option.depth < found[-1][-1].depth:
                found.append([])
            found[-1].append(option)
        return found

    @property
    def follows(self) -> bool:
        """Whether other fields give its value while it is blank."""
        return bool(self.field.parsing.computed) or any(lenders_of(self.fillable))


class FormGroup(NamedTuple):
    """A group of a form, with the address and the contents of each of its members."""

    address: str
    field: Field
    label: str
    members: list[tuple[str, list["Control | FormGroup"]]]


class Form:
    """A draft laid out in sections of controls, with each finding beside its control."""

    def __init__(self, model: Model, draft: Draft, findings: Sequence[Finding]) -> None:
        self._model, self._draft = model, draft
        self.controls: dict[str, Control] = {}
        nodes = _form_fields(model, draft.headers.kind)
        self.sections = [(heading, list(self._lay_out(within, ""))) for heading, within in nodes.items()]
        errors_first = sorted(one_error_each(draft, findings), key=lambda finding: finding.severity != Severity.ERROR)
        self.findings = [(finding, self._place(finding)) for finding in errors_first]

    def name_of(self, control: Control) -> str:
        return name_of_address(self._draft.headers, control.address)

    def _lay_out(self, nodes: Mapping[str, FormField], above: str) -> Iterator[Control | FormGroup]:
        for name, node in nodes.items():
            address = f"{above}.{name}".lstrip(".")
            if node.fillable:
                self.controls[address] = self._control(address, node.fillable, node.label)
                yield self.controls[address]
            else:
                members = self._draft.members_of(address) if node.field.repeatable else [address]
                laid_out = [(at, list(self._lay_out(node.children, at))) for at in members]
                yield FormGroup(address, node.field, node.label, laid_out)

    def _control(self, address: str, fillable: Fillable, label: str) -> Control:
        field, text, kind = fillable.field, self._draft.texts.get(address, ""), self._draft.headers.kind
        keyed, own = is_key(self._model, kind, fillable), len(fillable.chain) == 1
        wanted = {
            "duplicates": (keyed and own) or names_a_file(self._model, fillable),
            "known": keyed and not own,
            "suggest": field.form.suggested and not text,
            "serial": keyed and own and not text and serial_form(field),
        }
        buttons = [name for name, offered in wanted.items() if offered]
        return Control(
            address,
            fillable,
            label,
            style_of(field, text),
            text,
            options_of(field),
            *chosen_in(field, text),
            buttons,
            requirement_of(self._model, kind, fillable),
            [],
        )

    def _place(self, finding: Finding) -> Control | None:
        near = (one for one in self.controls.values() if finding.address and overlaps(one.address, finding.address))
        if control := self.controls.get(finding.address) or next(near, None):
            control.findings.append(finding)
        return control


@cache
def _form_fields(model: Model, kind: Kind) -> Mapping[Section, Mapping[str, FormField]]:
    sections, headers = sections_of(model, kind), headers_of(model, kind)
    # A described record's fields come in its own order, and the kind's sections give that of the specification.
    describes = any(field.links.describes for field in kind.fields.values())
    starts = {start: position for position, start in enumerate(kind.sections) if describes}
    leads: dict[str, Fillable] = {}

    def place(fillable: Fillable) -> tuple[Section, int]:
        """A group stands whole in one place if it repeats, or has a flag that decides whether it is shown."""
        for depth, group in enumerate(fillable.chain[:-1], 1):
            if group.repeatable or group.shown_if in group.children:
                key = ".".join(field.name for field in fillable.chain[:depth])
                first = headers.within(f"{key}.{next(iter(group.children), '')}")
                fillable = leads.setdefault(key, first or fillable)
                break
        path = fillable.paths[0]
        start = max((start for start in starts if f"{path}/".startswith(f"{start}/")), key=len, default="")
        return sections.for_element(path), starts.get(start, len(starts))

    nodes: dict[Section, dict[str, FormField]] = defaultdict(dict)
    for fillable in sorted((fillable for fillable in headers.fillables if not is_managed(fillable.key)), key=place):
        level, above = nodes[place(fillable)[0]], ""
        for field, label in zip(fillable.chain, chain_labels(headers, fillable), strict=True):
            if field.links.describes and not field.repeatable:
                above += f"{field.name}."
            else:
                node = FormField(field, label, fillable if field is fillable.field else None, {})
                level, above = level.setdefault(above + field.name, node).children, ""
    return nodes
