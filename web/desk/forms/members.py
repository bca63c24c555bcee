"""The members of repeated groups, and which member of a later version each has become."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from jinshi.loader.tables.header_lookup import Headers
from jinshi.mappings.model.addresses import Entry, split_address, unnumbered
from jinshi.mappings.model.fields import Field
from jinshi.web.desk.forms.meanings import list_items, meaning_of

# Two seals with one owner and different legends score a half, and must not be taken for one that was moved.
_ALIKE = 0.6
_UNRELATED = 0.25
# Many members share a term, and a field that only one version has says little against a match.
_MINOR_WEIGHT = 0.25
_LONGEST_COMPARED = 500


class MemberText(NamedTuple):
    field: Field
    text: str


@dataclass(eq=False)
class Member:
    """A row, or one member of a repeated group. Its texts and groups go by their addresses within it."""

    address: str = ""
    texts: dict[str, MemberText] = field(default_factory=dict)
    groups: dict[str, list["Member"]] = field(default_factory=dict)

    @property
    def number(self) -> int:
        return split_address(self.address)[-1][1]

    def text(self, name: str) -> str:
        return self.texts[name].text if name in self.texts else ""

    def all_texts(self) -> Iterator[tuple[str, MemberText]]:
        """Each text at any depth, with its whole address."""
        yield from ((f"{self.address}.{name}".lstrip("."), one) for name, one in self.texts.items())
        for members in self.groups.values():
            for member in members:
                yield from member.all_texts()

    @cached_property
    def meaning(self) -> Hashable:
        """Equal for members that say the same, whatever their numbers and spellings."""
        return self._meaning(with_flags=True)

    @cached_property
    def content(self) -> Hashable:
        """The meaning without the flags of access."""
        return self._meaning(with_flags=False)

    @cached_property
    def wordings(self) -> Mapping[Field, str]:
        """All that it says in each field but the flags of access, for judging likeness."""
        found: dict[Field, list[str]] = defaultdict(list)
        for _, (one, text) in self.all_texts():
            if not one.is_access_flag:
                found[one] += sorted(list_items(one, text))
        return {one: "\n".join(items) for one, items in found.items()}

    def _meaning(self, with_flags: bool) -> Hashable:
        texts = frozenset(
            (name, said)
            for name, (one, text) in self.texts.items()
            if (with_flags or not one.is_access_flag) and (said := meaning_of(one, text)) != meaning_of(one, "")
        )
        groups = frozenset(
            (name, tuple(one.meaning if with_flags else one.content for one in members))
            for name, members in self.groups.items()
        )
        return texts, groups


def member_tree(headers: Headers, texts: Entry) -> Member:
    """The row whose controls have these texts."""
    members = {"": Member()}
    for address in sorted(texts, key=split_address):
        fillable, within = headers.within(unnumbered(address)), members[""]
        assert fillable
        *steps, name = address.split("].")
        for step in steps:
            if (at := f"{within.address}.{step}]".lstrip(".")) not in members:
                members[at] = Member(at)
                within.groups.setdefault(step.partition("[")[0], []).append(members[at])
            within = members[at]
        within.texts[name] = MemberText(fillable.field, texts[address])
    return members[""]


def match_members(before: Sequence[Member], after: Sequence[Member]) -> dict[Member, Member]:
    """What each earlier member has become. One that is absent was removed, and one that none became is new.

    A row does not record this, so it goes by content: the same, then the most alike, then rewritten in its place.
    """
    matched: dict[Member, Member] = {}
    taken: set[Member] = set()

    def free_pairs() -> list[tuple[Member, Member]]:
        return [(old, new) for old in before if old not in matched for new in after if new not in taken]

    def pair(candidates: list[tuple[Member, Member]]) -> None:
        for old, new in candidates:
            if old not in matched and new not in taken:
                matched[old] = new
                taken.add(new)

    pair([(old, new) for old, new in free_pairs() if old.number == new.number and old.meaning == new.meaning])
    pair([(old, new) for old, new in free_pairs() if old.meaning == new.meaning])
    scores = {(old, new): (_likeness(old, new), old.number == new.number) for old, new in free_pairs()}
    pair(sorted((two for two, (score, _) in scores.items() if score >= _ALIKE), key=scores.__getitem__, reverse=True))
    pair([(old, new) for old, new in free_pairs() if old.number == new.number and not _is_replaced(old, new)])
    return matched


def is_rewritten(old: Member, new: Member) -> bool:
    """Whether the later version may be another thing: some wording has given way to one that is unlike it."""
    ratios = _text_ratios(old, new)
    return min(ratios) < _ALIKE if ratios else old.content != new.content


def _is_replaced(old: Member, new: Member) -> bool:
    """Whether several wordings all gave way to unrelated ones. A single one may merely have been corrected."""
    ratios = _text_ratios(old, new)
    return len(ratios) > 1 and max(ratios) < _UNRELATED


def _text_ratios(old: Member, new: Member) -> list[float]:
    return [_ratio(one, old, new) for one in old.wordings.keys() & new.wordings.keys() if not one.codes]


def _likeness(old: Member, new: Member) -> float:
    shared = old.wordings.keys() & new.wordings.keys()
    weights = {one: _MINOR_WEIGHT if one.codes else 1 for one in old.wordings if one in shared}
    unshared = min(len(old.wordings.keys() ^ new.wordings.keys()), 2) * _MINOR_WEIGHT
    alike = sum(weight * _ratio(one, old, new) for one, weight in weights.items())
    return alike / (sum(weights.values()) + unshared) if weights else 0


def _ratio(one: Field, old: Member, new: Member) -> float:
    first, second = old.wordings[one], new.wordings[one]
    if first == second or one.codes:
        return first == second
    # Texts that differ only beyond what is compared must still rank below equal ones.
    return min(SequenceMatcher(None, first[:_LONGEST_COMPARED], second[:_LONGEST_COMPARED], False).ratio(), 0.999)
