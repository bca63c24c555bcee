"""Settles a number that its own cell leaves in doubt, by the members that the rest of the row gives."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence, Set
from typing import NamedTuple

from jinshi.loader.tables.columns import Column
from jinshi.mappings.model.addresses import Entry, Segments, join_address, split_address, unnumbered
from jinshi.mappings.records.cell_lists import DoubtfulNumber, Numbers, read_numbered
from jinshi.mappings.records.findings import Finding, Severity, quoted
from jinshi.ontology.messages import Message, sentences


class Doubt(NamedTuple):
    """A doubtful number in a cell, with the address of the member that it would begin."""

    column: Column
    text: str
    number: DoubtfulNumber
    member: str
    places: tuple[Segments, Segments]
    """Where the text after it belongs if it begins a member, and where if it does not."""


def read_members(
    column: Column,
    free: Sequence[int],
    text: str,
    trim: Callable[[str], str],
    given: Mapping[str, Set[str]],
    doubts: list[Doubt],
) -> list[tuple[Numbers, str]] | None:
    """The numbers of a cell with their texts. It adds to `doubts`.

    `free` holds the depths that the header leaves unnumbered, and `given` is from `members_given`.
    """

    def member(numbers: Numbers) -> str:
        return join_address(place_of(column, free, numbers)[: free[: len(numbers)][-1] + 1])

    def is_member(numbers: Numbers) -> bool:
        return any(key != column.fillable.key for key in given.get(member(numbers), ()))

    field = column.fillable.field
    only_codes = bool(field.codes and not (field.codes.other or field.codes.grows or field.parsing.free_text))
    values, doubtful = read_numbered(text, trim, len(free), is_member, only_codes)
    for one in doubtful:
        places = place_of(column, free, one.numbers), place_of(column, free, one.before)
        doubts.append(Doubt(column, text, one, member(one.numbers), places))
    return values


def place_of(column: Column, free: Sequence[int], numbers: Numbers) -> Segments:
    """The address that a cell's numbers stand for. A group that they leave unnumbered has its first member."""
    at = {depth: 1 for depth in free if column.fillable.chain[depth].is_group} | dict(zip(free, numbers, strict=False))
    return tuple((name, at.get(depth, number)) for depth, (name, number) in enumerate(column.segments))


def members_given(entry: Entry, doubts: Sequence[Doubt] = ()) -> dict[str, set[str]]:
    """The keys of the fields that give each member, by its address. Two cells with one doubt bear each other out."""
    given: dict[str, set[str]] = defaultdict(set)
    for address in entry:
        parts = split_address(address)
        for depth, (_, number) in enumerate(parts, 1):
            if number:
                given[join_address(parts[:depth])].add(unnumbered(address))
    for doubt in doubts:
        if doubt.number.stands_as_number:
            given[doubt.member].add(doubt.column.fillable.key)
    return given


def doubt_findings(doubts: Sequence[Doubt], entry: Entry) -> list[Finding]:
    """One finding for each cell whose doubts matter, given the entry that the row will have.

    It is an error where the text might be put under another member's access flag, or taken from a member that exists.
    """
    members = members_given(entry) if doubts else {}
    findings: dict[str, Finding] = {}
    for doubt in doubts:
        number, address = doubt.number, join_address(doubt.column.segments)
        if number.begins_member:
            is_error = _flags_differ(doubt, entry)
        else:
            is_error = doubt.member in members or (number.stands_as_number and _flags_differ(doubt, entry))
        if is_error and (address not in findings or findings[address].severity != Severity.ERROR):
            findings[address] = Finding(Severity.ERROR, address, doubt.text, _message(doubt, is_error))
        elif number.is_suspect and address not in findings:
            findings[address] = Finding(Severity.WARNING, address, doubt.text, _message(doubt, is_error))
    return list(findings.values())


def _flags_differ(doubt: Doubt, entry: Entry) -> bool:
    flags = {field.shown_if for field in doubt.column.fillable.chain if field.shown_if}
    first, second = (
        [entry.get(join_address((*place[:depth], (flag, 0)))) for flag in flags for depth in range(1, len(place) + 1)]
        for place in doubt.places
    )
    return first != second


def _message(doubt: Doubt, is_error: bool) -> str:
    number = quoted(f"({'.'.join(map(str, doubt.number.numbers))})")
    if is_error:
        found = Message("{number} may begin a member, or belong to the text.", number=number)
    elif doubt.number.begins_member:
        found = Message("{number} is out of sequence, and was read as the start of a member.", number=number)
    else:
        found = Message("{number} is out of sequence, and was read as part of the text.", number=number)
    return sentences(found, Message("To leave no doubt, give that text a numbered column such as 釋文[120]/內容."))
