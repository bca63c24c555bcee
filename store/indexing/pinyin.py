"""Spells names in toneless pinyin, and splits typed pinyin into syllables."""

import re
import unicodedata
from functools import cache, lru_cache

_LONGEST_NAME = 12
# The dictionary lists a character's pronunciations with the commonest first, and some have a dozen.
_MOST_PRONUNCIATIONS = 3
_MOST_DIVISIONS = 8
_SYLLABLE = re.compile(
    r"(?:[zcs]h|[b-df-hj-np-tw-z])(?:[iu]?(?:a(?:[io]|ng?)?|e(?:i|ng?)?|o(?:u|ng)?)|i(?:ng?|u)?|u[in]?)"
    r"|a(?:[io]|ng?)?|e(?:[ir]|ng?)?|ou?"
)


def pinyin_spellings(name: str) -> list[list[str]]:
    """The commonest pinyin of a name, then those that differ in one character: 曾 is ceng, but as a name zeng."""
    pronunciations = [found for character in name if character >= "\u3400" and (found := _pronunciations(character))]
    if not 0 < len(pronunciations) <= _LONGEST_NAME:
        return []
    usual = [first for first, *_ in pronunciations]
    return [
        usual,
        *([*usual[:at], one, *usual[at + 1 :]] for at, found in enumerate(pronunciations) for one in found[1:]),
    ]


def split_syllables(typed: str) -> list[list[str]]:
    """The ways to split text into syllables: `xian` may be one or two. There are none if it is not pinyin."""
    letters = re.sub(r"[\s'’-]|(?<=[a-z])[1-5]", "", _toneless(typed))
    return _divide(letters) if letters.isascii() and letters.isalpha() and len(letters) <= 6 * _LONGEST_NAME else []


@lru_cache(maxsize=1000)
def _divide(letters: str) -> list[list[str]]:
    if not letters:
        return [[]]
    starts = (letters[:end] for end in range(min(6, len(letters)), 0, -1) if _SYLLABLE.fullmatch(letters[:end]))
    return [[start, *rest] for start in starts for rest in _divide(letters[len(start) :])][:_MOST_DIVISIONS]


@cache
def _pronunciations(character: str) -> list[str]:
    from pypinyin.pinyin_dict import pinyin_dict

    return list(dict.fromkeys(filter(None, _toneless(pinyin_dict.get(ord(character), "")).split(","))))[
        :_MOST_PRONUNCIATIONS
    ]


def _toneless(text: str) -> str:
    """Pinyin without tones, and with u for ü, since 呂 is typed lü, lv or lu."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(c)).replace(
        "v", "u"
    )
