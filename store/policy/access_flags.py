"""The flags of access in an entry, and which of them an edit would turn from 限制 to 開放."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.mappings.model.fields import Field
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.mappings.records.claims import links_in
from jinshi.mappings.records.display import display_value, plain_text
from jinshi.mappings.records.parse_context import ParseContext
from jinshi.mappings.records.parse_entry import parse_entry
from jinshi.mappings.records.proofreading_stages import LOG
from jinshi.mappings.records.values import Value, normal_form
from jinshi.mappings.records.withholding import guarded_values
from jinshi.ontology.namespaces import Ref

ACCESS = "access"
OPEN, RESTRICTED = "開放", "限制"
# Below this share of common pairs of characters, two texts are not taken for one that was corrected.
LEAST_LIKENESS = 0.5


class _FlaggedMember(NamedTuple):
    """A member of a repeated group that has a flag of its own, such as a reading."""

    flag: str
    """The address of its flag."""
    is_open: bool
    content: str
    """All that it says but for the flag, in normal form."""
    text: str
    link: Ref | None


def is_managed(address: str) -> bool:
    """Whether an address is in the row's own access or its log. A form shows neither: proofreading sets them."""
    return split_address(address)[0][0] in (ACCESS, LOG)


def says_open(flag: Field, text: str) -> bool:
    """Whether the text of an access flag is 開放, in any spelling or by default."""
    return _access(flag, text) == "open"


def is_open(kind: Kind, entry: Entry) -> bool:
    """Whether a row's own flag is open. The row may be withheld all the same."""
    return says_open(kind.fields[ACCESS], entry.get(ACCESS, ""))


def open_flags(model: Model, kind: Kind, entry: Entry) -> set[str]:
    """The addresses at which an entry says 開放."""
    return _flags_saying(model, kind, entry, "open")


def restricted_flags(model: Model, kind: Kind, entry: Entry) -> set[str]:
    return _flags_saying(model, kind, entry, "restricted")


def flag_at(model: Model, kind: Kind, address: str) -> Field | None:
    return _flag_fields(model, kind).get(unnumbered(address))


def reopened_flags(
    model: Model, ref: Ref, entry: Entry, earlier: Sequence[Entry], written: set[str], context: ParseContext
) -> Iterator[str]:
    """The addresses of the flags, beside those `written`, that would open what the row has restricted.

    `earlier` holds the row's entries, the latest first.
    """
    kind = model.kinds[ref.kind]
    for key, field in _flag_fields(model, kind).items():
        if key not in written and says_open(field, entry.get(key, "")) and _restricts(field, key, earlier[0]):
            yield key
    if unwritten := {address for address in open_flags(model, kind, entry) - written if "[" in address}:
        members = _members(model, ref, entry, context)
        doubtful = [member for member in members if member.flag in unwritten]
        still_restricted = {member.content for member in members if not member.is_open}
        for one in earlier:
            former = [m for m in _members(model, ref, one, context) if m.is_open or m.content not in still_restricted]
            found = [(member, _same_member(member, former)) for member in doubtful]
            # A member that resembles none may be a restricted one that was rewritten, if one of those is gone.
            lost = one is earlier[0] and any(not member.is_open for member in former)
            yield from (member.flag for member, was in found if (not was.is_open if was else lost))
            if lost or not (doubtful := [member for member, was in found if not was]):
                break


def flags_over(model: Model, ref: Ref, entry: Entry, linked: Ref, context: ParseContext) -> set[str]:
    """The addresses of the flags under which a row names another record."""
    kind = model.kinds[ref.kind]
    return {
        f"{value.address}.{field.shown_if}" if field.shown_if in field.children else _outer_flag(field, value, kind)
        for field, value in guarded_values(model, kind.fields, parse_entry(model, ref, entry, context).record)
        if any(link.link == linked for _, link in links_in({field.name: field}, {field.name: [value]}))
    }


def text_likeness(first: str, second: str) -> float:
    """The share of their pairs of characters that two texts have in common."""
    one, other = _character_pairs(first), _character_pairs(second)
    return 2 * len(one & other) / (len(one) + len(other))


def _outer_flag(field: Field, value: Value, kind: Kind) -> str:
    """The address of a flag that stands beside a field or above it: that of the row, or of a group that it is in."""
    return field.shown_if if field.shown_if in kind.fields else f"{value.address.rpartition('.')[0]}.{field.shown_if}"


def _access(field: Field, text: str) -> str:
    term = field.codes and field.codes.find(text or field.parsing.default)
    return term.id if term else ""


def _flags_saying(model: Model, kind: Kind, entry: Entry, wanted: str) -> set[str]:
    flags = _flag_fields(model, kind)
    return {at for at, text in entry.items() if (field := flags.get(unnumbered(at))) and _access(field, text) == wanted}


def _restricts(field: Field, key: str, entry: Entry) -> bool:
    """Whether a flag is not open, and has something under it."""
    group = key.removesuffix(field.name)
    return not says_open(field, entry.get(key, "")) and any(address.startswith(group) for address in entry)


@lru_cache(maxsize=128)
def _flag_fields(model: Model, kind: Kind) -> dict[str, Field]:
    """Every flag that a row of this kind can hold, by its address without numbers."""

    def within(fields: Mapping[str, Field], prefix: str) -> Iterator[tuple[str, Field]]:
        for name, field in fields.items():
            if field.is_access_flag:
                yield prefix + name, field
            for inner in (field.children, *(model.kinds[other].shared_fields for other in field.links.describes)):
                yield from within(inner, f"{prefix}{name}.")

    return dict(within(kind.fields, ""))


def _members(model: Model, ref: Ref, entry: Entry, context: ParseContext) -> list[_FlaggedMember]:
    record, members = parse_entry(model, ref, entry, context).record, []
    for field, value in guarded_values(model, model.kinds[ref.kind].fields, record):
        if flag := "[" in value.address and field.children.get(field.shown_if):
            address = f"{value.address}.{flag.name}"
            content = value._replace(parts={name: parts for name, parts in value.parts.items() if name != flag.name})
            runs = display_value(field, content).runs
            link = next((run.link for run in runs if run.link), None)
            opened = says_open(flag, entry.get(address, ""))
            members.append(_FlaggedMember(address, opened, str(normal_form(content)), plain_text(runs), link))
    return members


def _same_member(member: _FlaggedMember, former: list[_FlaggedMember]) -> _FlaggedMember | None:
    """The former member that this one is, wherever it stands now and though it may have been corrected.

    Numbers cannot tell: taking a reading out of one column moves the next under the flag of the first.
    """
    if same := [one for one in former if one.content == member.content]:
        return max(same, key=lambda one: one.is_open)
    rated = [(_likeness(member, one), not one.is_open, one) for one in former]
    likeness, _, closest = max(rated, key=lambda found: found[:2], default=(0, False, None))
    return closest if likeness >= LEAST_LIKENESS else None


def _likeness(first: _FlaggedMember, second: _FlaggedMember) -> float:
    """How much a member resembles a former one. One that holds all of a restricted text is taken for it."""
    if first.link or second.link:
        return float(first.link == second.link)
    return (
        1.0
        if not second.is_open and second.text and second.text in first.text
        else text_likeness(first.text, second.text)
    )


@lru_cache(maxsize=1024)
def _character_pairs(text: str) -> frozenset[tuple[str, str]]:
    return frozenset(pairwise(f"\n{text}\n"))
