"""Merges two people's edits of one row, by meaning and by member. It asks only where both changed one value."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, unnumbered
from jinshi.mappings.model.fields import Field
from jinshi.mappings.records.values import digest
from jinshi.store.policy.access_flags import says_open
from jinshi.web.desk.forms.meanings import list_items, meaning_of, restricting_text, wording_as_read
from jinshi.web.desk.forms.members import Member, is_rewritten, match_members, member_tree

Side = Literal["mine", "theirs"]
_Item = TypeVar("_Item", bound=Hashable)


class Clash(NamedTuple):
    """A value that both changed, or a member that one removed and the other changed."""

    id: str
    """What an answer goes by. It changes with what they wrote, so that no answer covers a text that was not seen."""
    address: str
    """The address in my form, or in the earlier row for a member that I removed."""
    is_member: bool
    mine: Entry
    theirs: Entry
    """The texts of one side by address. They are none if it cleared the value or removed the member."""


@dataclass
class MergedRow:
    """The outcome of a merge. A clash that has no answer holds my side meanwhile."""

    texts: dict[str, str] = field(default_factory=dict)
    clashes: list[Clash] = field(default_factory=list)
    left_restricted: list[str] = field(default_factory=list)
    """The flags that say 限制 although one side has 開放, since that may have been meant for another text."""
    reordered: list[str] = field(default_factory=list)
    """The groups that both put in different orders. Mine is kept."""


class _Versions(NamedTuple):
    """One member as each version has it."""

    base: Member | None
    mine: Member | None
    theirs: Member | None


def merge_rows(headers: Headers, base: Entry, mine: Entry, theirs: Entry, answers: Mapping[str, Side]) -> MergedRow:
    """Merges the texts of two forms that both began as `base`. `answers` are by the ids of clashes."""
    merger = _RowMerger(headers, answers)
    merger.merge_member(member_tree(headers, base), member_tree(headers, mine), member_tree(headers, theirs), "")
    return merger.merged


class _RowMerger:
    def __init__(self, headers: Headers, answers: Mapping[str, Side]) -> None:
        self._headers, self._answers = headers, answers
        self.merged = MergedRow()

    def merge_member(self, base: Member, mine: Member, theirs: Member, at: str) -> None:
        for name, (one, _) in (base.texts | mine.texts | theirs.texts).items():
            address = _within(at, name)
            if one.is_access_flag:
                text = self._flag(one, name, base, mine, theirs, address)
            elif (text := _merged_text(one, base.text(name), mine.text(name), theirs.text(name))) is None:
                shown = _within(mine.address, name)
                sides = ({shown: side.text(name)} if side.text(name) else {} for side in (mine, theirs))
                text = (mine if self._ask(_within(base.address, name), shown, False, *sides) else theirs).text(name)
            if text:
                self.merged.texts[address] = text
        for name in base.groups | mine.groups | theirs.groups:
            before, my_members, their_members = (side.groups.get(name, []) for side in (base, mine, theirs))
            self._merge_group(before, my_members, their_members, _within(at, name))

    def _flag(self, flag: Field, name: str, base: Member, mine: Member, theirs: Member, address: str) -> str:
        """A flag of access. An opening holds only for the text that the one who opened it had seen."""
        was_open, open_in_mine, open_in_theirs = (says_open(flag, side.text(name)) for side in (base, mine, theirs))
        if open_in_mine == open_in_theirs:
            return (mine if theirs.text(name) == base.text(name) else theirs).text(name)
        opening, restricting = (mine, theirs) if open_in_mine else (theirs, mine)
        if not was_open and not (address != name and is_rewritten(base, restricting)):
            return opening.text(name)
        if not (was_open and (base.address or address == name)):
            self.merged.left_restricted.append(address)
        return restricting.text(name)

    def _merge_group(self, base: list[Member], mine: list[Member], theirs: list[Member], group: str) -> None:
        versions = _versions(base, mine, theirs)
        of = {member: one for one in versions for member in one if member}
        in_base, in_mine, in_theirs = ([of[member] for member in side] for side in (base, mine, theirs))
        untouched = [(of[one], one.number) for one in theirs] == [(of[one], one.number) for one in base]
        mine_leads = untouched or _is_reordered(in_base, in_mine)
        if mine_leads and _is_reordered(in_base, in_theirs) and _is_reordered(in_mine, in_theirs):
            self.merged.reordered.append(group)
        number = 0
        for one in _interleaved(in_mine, in_theirs) if mine_leads else _interleaved(in_theirs, in_mine):
            if not self._stays(one):
                continue
            # Members keep their numbers where the order allows, since the history goes by address.
            leading = one.mine if mine_leads else one.theirs
            number = max(number + 1, leading.number if leading else 0)
            at = f"{group}[{number}]"
            if one.mine and one.theirs:
                self.merge_member(one.base or Member(), one.mine, one.theirs, at)
            elif kept := one.mine or one.theirs:
                self.merged.texts |= {at + old.removeprefix(kept.address): text for old, text in _texts(kept).items()}
                self._restrict_like(_possible_twins(one, versions), at)

    def _stays(self, one: _Versions) -> bool:
        kept = one.mine or one.theirs
        if not one.base or (one.mine and one.theirs):
            return True
        if not kept or kept.meaning == one.base.meaning:
            return False
        shown = (one.mine or one.base).address
        return self._ask(one.base.address, shown, True, _texts(one.mine), _texts(one.theirs)) == bool(one.mine)

    def _restrict_like(self, twins: Sequence[Member], at: str) -> None:
        """Restricts each flag of the member at an address if a member that may be the same thing has it restricted."""
        for address, text in self.merged.texts.items():
            fillable = self._headers.within(unnumbered(address)) if address.startswith(f"{at}.") else None
            flag = fillable.field if fillable else None
            if flag and flag.is_access_flag and says_open(flag, text) and any(_restricts(one, flag) for one in twins):
                self.merged.texts[address] = restricting_text(flag)
                self.merged.left_restricted.append(address)

    def _ask(self, origin: str, address: str, is_member: bool, mine: Entry, theirs: Entry) -> bool:
        """Notes a clash, and tells whether my side is to stand."""
        clash = Clash(digest(repr((origin, bool(mine), list(theirs.values())))), address, is_member, mine, theirs)
        self.merged.clashes.append(clash)
        return self._answers.get(clash.id) != "theirs"


def _versions(base: list[Member], mine: list[Member], theirs: list[Member]) -> list[_Versions]:
    """Every member of a group in any version. What both have added alike is one member."""
    in_mine, in_theirs = match_members(base, mine), match_members(base, theirs)
    found = [_Versions(one, in_mine.get(one), in_theirs.get(one)) for one in base]
    their_new = [one for one in theirs if one not in in_theirs.values()]
    for new in (one for one in mine if one not in in_mine.values()):
        if twin := next((one for one in their_new if one.content == new.content), None):
            their_new.remove(twin)
        found.append(_Versions(None, new, twin))
    return [*found, *(_Versions(None, None, new) for new in their_new)]


def _possible_twins(lone: _Versions, versions: list[_Versions]) -> list[Member]:
    """The other side's members that may be this one, which only one side has.

    A member that was both moved and rewritten looks like one removed and another added.
    """
    own, other = (1, 2) if lone.mine else (2, 1)
    kept, twins = lone[own], []
    for one in versions:
        if not (kept and (twin := one[other])):
            continue
        if lone.base:
            may_be_it = not (one.base or one[own]) or twin.content == lone.base.content
        else:
            may_be_it = one.base and not one[own] and twin.meaning != one.base.meaning
        twins += [twin] if may_be_it else []
    return twins


def _restricts(member: Member, flag: Field) -> bool:
    """Whether the member, or any within it, has this flag at 限制. A blank says the default."""
    name = flag.key.rpartition(".")[0]
    if unnumbered(member.address).endswith(name) or any(one.field is flag for one in member.texts.values()):
        return not says_open(flag, next((text for one, text in member.texts.values() if one is flag), ""))
    return any(_restricts(inner, flag) for members in member.groups.values() for inner in members)


def _merged_text(one: Field, base: str, mine: str, theirs: str) -> str | None:
    """The text of a control with both changes, or None if they clash."""
    if theirs == base:
        return mine
    for said in (meaning_of, wording_as_read):
        if said(one, mine) == said(one, base):
            return theirs
        if said(one, theirs) in (said(one, base), said(one, mine)):
            return mine
    return _merged_list(one, base, mine, theirs) if one.repeatable else None


def _merged_list(one: Field, base_text: str, my_text: str, their_text: str) -> str | None:
    """A list with what either added and without what either removed. None if both may have changed one item."""
    base, mine, theirs = (list_items(one, text or one.parsing.default) for text in (base_text, my_text, their_text))
    if any(len(set(items)) < len(items) for items in (base, mine, theirs)):
        return None
    if set(base) - set(mine) - set(theirs) and set(mine) - set(base) != set(theirs) - set(base):
        return None
    mine_leads = not one.codes and _is_reordered(base, mine)
    items = _interleaved(mine, theirs) if mine_leads else _interleaved(theirs, mine)
    return (one.parsing.separator or "\n").join(at for at in items if at not in base or (at in mine and at in theirs))


def _is_reordered(before: Sequence[_Item], after: Sequence[_Item]) -> bool:
    return [one for one in before if one in after] != [one for one in after if one in before]


def _interleaved(leading: Sequence[_Item], other: Sequence[_Item]) -> list[_Item]:
    """The leading order, with each item that only the other has before the one that follows it there."""
    merged, place = list(leading), len(leading)
    for one in reversed(other):
        if one in merged:
            place = merged.index(one)
        else:
            merged.insert(place, one)
    return merged


def _texts(member: Member | None) -> dict[str, str]:
    return {address: one.text for address, one in member.all_texts()} if member else {}


def _within(address: str, name: str) -> str:
    return f"{address}.{name}".lstrip(".")
