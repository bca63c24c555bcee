"""Judges the effects of a change against who is acting. No change is committed over an objection."""

from collections.abc import Iterator

from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Message, first_few
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.accounts import Role
from jinshi.store.derive.claims import records_claimed_by
from jinshi.store.derive.records import is_public, record_key
from jinshi.store.derive.withheld_rows import is_withheld
from jinshi.store.images.masters import IMAGE, images_with_new_files
from jinshi.store.policy.causes import rows_causing
from jinshi.store.policy.effects import Effect, effects_of
from jinshi.store.policy.openings import Openings
from jinshi.store.policy.proposal import Objection, Proposal, Verdict
from jinshi.store.policy.row_rules import RowEdit


def judge(proposal: Proposal) -> Verdict:
    """The effects of a change, and what speaks against them.

    1. No row has an error by the rules of row_rules.py.
    2. A cataloguer changes nothing that the public sees.
    3. What was withheld opens only because someone who may open it wrote 開放 for it, or for what withheld it.
    """
    effects = effects_of(proposal.before, proposal.after, proposal.number)
    objections = [one for row, edit in proposal.rows.items() for one in row_objections(row, edit)]
    if proposal.actor.role < Role.PROOFREADER:
        refused = {one.row for one in objections}
        objections += (one for one in _cataloguers_effects(proposal, effects, bool(refused)) if one.row not in refused)
    else:
        objections += Openings(proposal).objections(effects)
    return Verdict(effects, list(dict.fromkeys(objections)), _images_left_public(proposal))


def row_objections(row: Ref, edit: RowEdit) -> list[Objection]:
    errors = (one for one in edit.findings if one.severity == Severity.ERROR)
    return [Objection(one.message, row, None, one.address, one.value) for one in errors]


def _images_left_public(proposal: Proposal) -> list[str]:
    """Says so if rows become withheld, and images that they showed do not."""
    before, after = proposal.before, proposal.after
    rows = (row for row in proposal.rows if is_withheld(after, row) and not is_withheld(before, row))
    images = {image for row in rows for image, shown in records_claimed_by(before, row, IMAGE) if shown}
    if not (keys := sorted(record_key(after, image) for image in images if is_public(after, image))):
        return []
    message = Message(
        "These images stay public, since their own rows or other rows open them: {keys}.", keys=first_few(keys, 20)
    )
    return [message]


def _cataloguers_effects(proposal: Proposal, effects: list[Effect], is_refused: bool) -> Iterator[Objection]:
    if brings_extras := bool(proposal.extras) or proposal.imports_moves:
        yield Objection(
            Message("Only a proofreader can bring terms, aliases and redirects. Remove them from the file.")
        )
    new_files = set(images_with_new_files(proposal.after, proposal.number))
    names: dict[Ref | None, dict[str, None]] = {}
    for effect in effects:
        if effect.what == "file" and effect.ref in new_files:
            yield Objection(Message("This image is public. A proofreader must give it its file."), file=effect.ref)
            continue
        rows = rows_causing(proposal.before, proposal.after, effect.ref, proposal.rows)
        for row in rows or ([] if is_refused or brings_extras else [None]):
            names.setdefault(row, {})[effect.label] = None
    for row, labels in names.items():
        message = Message(
            "A proofreader must save this row, since it would change these public records: {names}.",
            names=first_few(list(labels), 5),
        )
        yield Objection(message, row)
