"""A row while it is in a form: the text of each control, and the members of each repeated group, even empty ones."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Self

from werkzeug.datastructures import MultiDict

from jinshi.loader.tables.header_lookup import Fillable, Headers
from jinshi.mappings.model.addresses import Entry, join_address, split_address, unnumbered
from jinshi.store.policy.access_flags import is_managed
from jinshi.web.desk.forms.controls import means_the_same, text_from, tidy_text

OTHER = "#other"
MEMBER = "#member"


@dataclass
class Draft:
    """The texts of a form's controls by address, and the addresses of the members of its repeated groups."""

    headers: Headers
    texts: dict[str, str] = field(default_factory=dict)
    members: set[str] = field(default_factory=set)

    @classmethod
    def from_entry(cls, headers: Headers, entry: Entry) -> Self:
        draft = cls(headers)
        for address, parts in _by_control(entry).items():
            if one := draft.fillable(address):
                texts = (tidy_text(one.field, text) for text in parts.values())
                draft.put(address, (one.field.parsing.separator or "\n").join(texts))
        return draft

    @classmethod
    def from_form(cls, headers: Headers, form: MultiDict[str, str]) -> Self:
        """The draft that a posted form holds. Names that are of no control are passed over."""
        draft = cls(headers)
        for address in dict.fromkeys(name.removesuffix(OTHER) for name in form):
            if one := draft.fillable(address):
                draft.put(address, text_from(one.field, form.getlist(address), form.get(address + OTHER, "")))
        draft.members.update(name for name in form.getlist(MEMBER) if join_address(split_address(name)) == name)
        return draft

    def fillable(self, address: str) -> Fillable | None:
        """The field of the control at an address, or None if no control has that address."""
        parts = split_address(address)
        one = self.headers.within(unnumbered(address)) if parts and join_address(parts) == address else None
        if not one or one.key != unnumbered(address) or is_managed(address) or parts[-1][1]:
            return None
        return one if all(bool(n) == f.repeatable for (_, n), f in zip(parts[:-1], one.chain, strict=False)) else None

    def put(self, address: str, text: str) -> None:
        if text:
            self.texts[address] = text
            parts = split_address(address)
            self.members.update(join_address(parts[:depth]) for depth in range(1, len(parts)) if parts[depth - 1][1])

    def entry(self, stored: Entry) -> dict[str, str]:
        """The draft as an entry. A control that has not changed keeps its stored spelling."""
        before, raw, entry = Draft.from_entry(self.headers, stored).texts, _by_control(stored), {}
        for address, text in self.texts.items():
            one = self.fillable(address)
            same = one and address in before and means_the_same(one.field, text, before[address])
            entry |= raw[address] if same else {address: text}
        return entry

    def members_of(self, group: str) -> list[str]:
        return sorted((one for one in self.members if one.rpartition("[")[0] == group), key=split_address)

    def add(self, group: str) -> str:
        last = max((split_address(member)[-1][1] for member in self.members_of(group)), default=0)
        self.members.add(added := f"{group}[{last + 1}]")
        return added

    def remove(self, member: str) -> None:
        self.texts = {at: text for at, text in self.texts.items() if not _lies_in(at, member)}
        self.members = {at for at in self.members if not _lies_in(at, member)}

    def move_up(self, member: str) -> str:
        siblings = self.members_of(member.rpartition("[")[0])
        if member not in siblings[1:]:
            return member
        above = siblings[siblings.index(member) - 1]

        def swapped(at: str) -> str:
            pairs = ((member, above), (above, member))
            return next((new + at.removeprefix(old) for old, new in pairs if _lies_in(at, old)), at)

        self.texts = {swapped(at): text for at, text in self.texts.items()}
        self.members = set(map(swapped, self.members))
        return above


def _by_control(entry: Entry) -> dict[str, dict[str, str]]:
    """The texts of an entry, grouped by the address of their control.

    A list that came in numbered columns is one control.
    """
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for address in sorted(entry, key=split_address):
        *outer, (name, _) = split_address(address)
        found[join_address((*outer, (name, 0)))][address] = entry[address]
    return found


def _lies_in(address: str, member: str) -> bool:
    return f"{address}.".startswith(f"{member}.")
