"""A form that someone else's save has overtaken: the questions that it asks, and the merge that ends them."""

from collections.abc import Mapping
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, unnumbered
from jinshi.mappings.records.findings import Finding, Severity
from jinshi.ontology.messages import Message
from jinshi.store.catalogue.catalogue import Revision
from jinshi.web.desk.field_names import name_of_address
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.meanings import list_items
from jinshi.web.desk.forms.three_way_merge import Clash, MergedRow, Side, merge_rows

_ANSWER = "#answer:"


class MergeQuestion(NamedTuple):
    """A clash as the form shows it. Each side is the names and texts of its fields."""

    id: str
    name: str
    is_member: bool
    mine: list[tuple[str, str]]
    theirs: list[tuple[str, str]]
    answer: Side | None


class MergeAttempt:
    """A draft merged with a later revision, as far as the posted form answers its questions."""

    def __init__(self, draft: Draft, based_on: Revision, rival: Revision, form: Mapping[str, str]) -> None:
        answers: dict[str, Side] = {
            name.removeprefix(_ANSWER): side
            for name, side in form.items()
            if name.startswith(_ANSWER) and (side == "mine" or side == "theirs")
        }
        headers = draft.headers
        base, theirs = (Draft.from_entry(headers, one.entry or {}).texts for one in (based_on, rival))
        merged = merge_rows(headers, base, draft.texts, theirs, answers)
        self.questions = [_question(headers, clash, answers.get(clash.id)) for clash in merged.clashes]
        self.warnings = _warnings(merged)
        self.draft = Draft(headers)
        for address, text in merged.texts.items():
            self.draft.put(address, text)

    @property
    def is_settled(self) -> bool:
        return all(question.answer for question in self.questions)


def _question(headers: Headers, clash: Clash, answer: Side | None) -> MergeQuestion:
    def lines(texts: Entry) -> list[tuple[str, str]]:
        return [
            (name_of_address(headers, at).split(" › ", depth)[-1] if clash.is_member else "", _shown(headers, at, text))
            for at, text in texts.items()
        ]

    name = name_of_address(headers, clash.address)
    depth = name.count(" › ") + 1
    return MergeQuestion(clash.id, name, clash.is_member, lines(clash.mine), lines(clash.theirs), answer)


def _shown(headers: Headers, address: str, text: str) -> str:
    """The text with each term as the form spells it, so that no one must choose between 西周早期 and 22."""
    fillable = headers.within(unnumbered(address))
    if not fillable or not fillable.field.codes:
        return text
    return (fillable.field.parsing.separator or "\n").join(list_items(fillable.field, text))


def _warnings(merged: MergedRow) -> list[Finding]:
    restricted = Message("This is left at 限制, since 開放 may have been meant for another text. Look it over.")
    reordered = Message("You both changed the order here. Yours is kept.")
    return [
        *(Finding(Severity.WARNING, address, "", restricted) for address in merged.left_restricted),
        *(Finding(Severity.WARNING, address, "", reordered) for address in merged.reordered),
    ]
