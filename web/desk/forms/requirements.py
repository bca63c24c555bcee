"""Which controls of a form must be filled in, and one error for each that was not."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Fillable
from jinshi.mappings.model.addresses import unnumbered
from jinshi.mappings.model.fields import ROW_PREFIX, Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.ontology.messages import Message, bilingual, or_list
from jinshi.shapes.requiring_rules import requiring_rules
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.lookups import owners_of


class Requirement(NamedTuple):
    """That a blank can draw an error."""

    condition: str = ""
    """When it does, if not always."""
    is_obvious: bool = False
    """Whether the condition need not be printed beside the control."""


@cache
def requirement_of(model: Model, kind: Kind, fillable: Fillable) -> Requirement | None:
    """What requires a field: its own entry, the key of its record, a neighbour, or a rule of the shapes."""
    field, chain = fillable.field, fillable.chain
    if field.fills_itself or any(lenders_of(fillable)):
        return None
    describer = next((one for one in reversed(chain[:-1]) if one.links.describes), None)
    owners = owners_of(model, kind, fillable)
    keys = [] if describer and describer.links.alone else [owner.deciding_fields for owner in owners]
    rivals = next(([one for one in key if one is not field] for key in keys if field in key), None)
    if field.rules.required or rivals == []:
        if field.parsing.computed:
            return Requirement(Message("Required, unless it follows from other fields."))
        if describer and not any(one.repeatable for one in chain) and not describer.rules.required:
            return Requirement(Message("Required if any field of its group is filled in."))
        return Requirement()
    if rivals:
        return Requirement(Message("Required, unless {fields} is given.", fields=or_list(map(_name, rivals))))
    for rule in requiring_rules(model):
        if rule.kind in owners and rule.key == field.key and rule.row_kind in ("", kind.name):
            return Requirement(rule.message)
    beside = chain[-2].children if len(chain) > 1 else kind.fields
    if needing := [one for one in beside.values() if one.rules.needs == field.name]:
        return Requirement(Message("Required if {fields} is given.", fields=or_list(map(_name, needing))), True)
    return None


def lenders_of(fillable: Fillable) -> Iterator[str]:
    """The keys of the fields whose text this one takes while it is blank."""
    names = [one.name for one in fillable.chain]
    for depth, outer in enumerate(fillable.chain, 1):
        for key, lender in outer.links.lends:
            if key == ".".join(names[depth:]):
                above = [] if lender.startswith(ROW_PREFIX) else names[: depth - 1]
                yield ".".join([*above, lender.removeprefix(ROW_PREFIX)])


def one_error_each(draft: Draft, findings: Sequence[Finding]) -> list[Finding]:
    """The findings without the errors that only repeat another.

    Parsing and the shapes may both miss a value, an unreadable one is missed too, and so is any that it would lend.
    """
    errors = [finding for finding in findings if finding.severity == Severity.ERROR and finding.address]
    wrong_keys = {unnumbered(error.address) for error in errors}
    reported, kept = {error.address for error in errors if error.value}, []
    for finding in dict.fromkeys(findings):
        if finding in errors and not finding.value:
            fillable = draft.fillable(finding.address)
            if finding.address in reported or (fillable and wrong_keys.intersection(lenders_of(fillable))):
                continue
            reported.add(finding.address)
        kept.append(finding)
    return kept


def _name(field: Field) -> str:
    return bilingual(field.english, field.label)
