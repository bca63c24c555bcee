"""Finds which part a bare 寬 measures.

That of 印面長1.83公分 寬1.76公分 is the face's, and must not pass for the object's.
"""

import re

_BARE = {*"長寬高厚深徑重廣橫", "直徑", "重量"}
_ACROSS = {*"長寬廣橫"}
_PART_AND_AXIS = re.compile(r"(.+)([長寬高徑脩縱])")
_WHOLE = re.compile(r"全器|器|全|總|殘|最大?|直|橫|縱|.*[通連含帶].*")
_WITH_STAND = re.compile(r"[連含帶].?座")
_FLAT = ("面", "口", "底", "徑", "流尾")
# Things that have a height and a weight of their own, as against places on a vessel.
_SEPARATE = re.compile(r"[座墊盒托牌像尊光片塔侍]|童子|菩薩")
_PART_LABEL = re.compile(r"[^0-9x×X*:]+:")
_DIGIT = re.compile(r"[0-9]")
_LEADING_KIND = re.compile(r"[^0-9 =]{1,20}")


class MeasuredPart:
    """Keeps track of the part being measured, as it is shown the measures of one list in order."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self.close()

    def close(self) -> None:
        """Forgets the part, at the end of a clause."""
        self._part = self._axis = ""
        self._is_uncertain = self._under_label = False

    def pass_over(self, words: str) -> None:
        """Takes note of words that could not be parsed, which may still name a part: 蓋：, 木座, 口徑長7.0公."""
        if _PART_LABEL.match(words):
            self._under_label = True
        elif _SEPARATE.search(words) or not _DIGIT.search(words):
            self._is_uncertain = True
        elif kind := _LEADING_KIND.match(words):
            self.part_for(kind[0])

    def part_for(self, kind: str) -> str | None:
        """The part to put before `kind`: empty if it needs none, None if there is no telling."""
        if self._under_label:
            return None
        if kind not in _BARE:
            self._open(kind)
            return ""
        if self._is_uncertain:
            return None
        if _SEPARATE.search(self._part):
            # A weight after 像高 is as often that of the whole as that of the figure.
            return None if kind in (self._axis, "重", "重量") else self._part
        if self._part and self._goes_with_part(kind):
            return self._part
        self._part = ""
        if kind in self._taken:
            return None
        self._taken.add(kind)
        return ""

    def _open(self, kind: str) -> None:
        self._part = self._axis = ""
        if kind.endswith("面"):
            self._is_uncertain = True
        elif found := _PART_AND_AXIS.fullmatch(kind):
            part, axis = found.groups()
            if not _WHOLE.fullmatch(part) or (axis == "長" and _WITH_STAND.fullmatch(part)):
                self._part, self._axis = part, axis

    def _goes_with_part(self, kind: str) -> bool:
        """Whether a bare kind measures the current part.

        A vessel's own height and the thickness of its wall are listed freely after 口徑, 足高 and the like.
        """
        if kind in (self._axis, "重", "重量"):
            return False
        if kind in _ACROSS:
            return self._axis != "徑"
        return self._axis == "長" and not self._part.endswith(_FLAT)
