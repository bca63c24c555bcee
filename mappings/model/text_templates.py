"""Display forms such as `{owner}[({years})]`. Braces hold a field, and square brackets what may be left out."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from jinshi.mappings.readers.text.reader import UNREAD

_BRACKETS = "()（）"
_LETTER = "[A-Za-z.,'&]"
# 河南 安陽 is two places, and New York is one.
_GAP = rf"(?:\u3000\s*|(?<!{_LETTER})\s+|\s+(?!{_LETTER}))"
_NO_GAP = rf"(?:\S|(?<={_LETTER}) (?={_LETTER}))"


class Slot(NamedTuple):
    """The place of a field in a template."""

    name: str


class _TemplatePart(NamedTuple):
    optional: bool
    bits: tuple[str | Slot, ...]
    slots: tuple[str, ...]


class Template:
    """A form that can be filled with the texts of fields, or matched against a text to take it apart."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._parts = [_parse_part(part) for part in re.findall(r"\[[^\]]*\]|[^\[]+", text)]
        self.slots = tuple(name for part in self._parts for name in part.slots)

    def arrange(self, present: Callable[[str], object]) -> list[str | Slot] | None:
        """The wording and the slots to show, or None if a slot that cannot be left out has no value."""
        arranged: list[str | Slot] = []
        for optional, bits, slots in self._parts:
            if all(map(present, slots)) and (slots or not optional):
                arranged += bits
            elif not optional:
                return None
        return arranged

    def fill(self, texts: Mapping[str, str]) -> str:
        return "".join(texts[bit.name] if isinstance(bit, Slot) else bit for bit in self.arrange(texts.get) or ())

    def match(self, text: str) -> dict[str, str] | None:
        """Reads text that is written in this form, with punctuation of either width."""
        found = self._pattern.fullmatch(text)
        if not found:
            return None
        return {name: piece.strip() for name, piece in found.groupdict("").items() if piece.strip()}

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        wording = "".join(bit for part in self._parts for bit in part.bits if isinstance(bit, str))
        # Without slots, as in [照相掃描，], a part separates nothing.
        between = "".join(b for s in self._parts if s.slots for b in s.bits if isinstance(b, str)) or wording
        separators = {c for c in between if unicodedata.category(c)[0] in "PZ" and c not in _BRACKETS + "。《》〈〉"}
        pattern = ""
        for optional, bits, _ in self._parts:
            regex = ""
            for before, bit in zip(("", *bits), bits, strict=False):
                if isinstance(bit, str):
                    regex += "".join(map(_either_width, bit))
                elif isinstance(before, str) and before.endswith(("(", "（")):
                    regex += f"(?P<{bit.name}>[^{_BRACKETS}]*?)"
                else:
                    # Further separators go to the slot that may be left out: all of 河南 安陽 is what 小屯 is within.
                    takes_rest = optional or bit.name == UNREAD or len(self.slots) == 1
                    regex += f"(?P<{bit.name}>{'.' if takes_rest else _none_of(separators)}*?)"
            pattern += f"(?:{regex})?" if optional else regex
        return re.compile(pattern, re.DOTALL)


def first_match(templates: Iterable[Template], text: str) -> dict[str, str] | None:
    return next((found for template in templates if (found := template.match(text))), None)


def _parse_part(text: str) -> _TemplatePart:
    optional = text.startswith("[")
    parts = re.split(r"\{([\w.]+)\}", text[1:-1] if optional else text)
    bits = tuple(Slot(part) if position % 2 else part for position, part in enumerate(parts) if part)
    return _TemplatePart(optional, bits, tuple(parts[1::2]))


def both_widths(character: str) -> str:
    """The character with its half-width and full-width forms."""
    narrow = unicodedata.normalize("NFKC", character)
    wide = chr(ord(narrow) + 0xFEE0) if "!" <= narrow <= "~" else character
    return "".join(dict.fromkeys(character + narrow + wide))


def _either_width(character: str) -> str:
    return _GAP if character.isspace() else f"[{re.escape(both_widths(character))}]"


def _none_of(separators: set[str]) -> str:
    if any(map(str.isspace, separators)):
        return _NO_GAP
    return f"[^{re.escape(''.join(map(both_widths, sorted(separators))))}]" if separators else "."
