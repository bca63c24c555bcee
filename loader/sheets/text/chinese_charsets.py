"""Tells Big5 from GB18030, and both from other encodings, or says that it cannot.

Most Big5 is valid GB18030, and so is much Japanese, Korean and French, so decoding without an error proves little.
The evidence is the share of characters that are frequent in Chinese catalogues: it is about a half in the right
encoding, and a few per cent in a wrong one. General detectors always name a winner, which is a guess.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

_FREQUENT = frozenset(
    # The commonest characters of the written language, with both forms where they differ.
    "的一是不了在人有我他這这個个們们中來来上大為为和國国地到以說说時时要就出會会可也對对生能而子那得於于著下自之"
    "年過过發发後后作裡里用道行所然家種种事成方多經经法學学如都同現现當当動动面起定分進进小部其主樣样理心本前開开"
    "但因從从日者意無无力長长與与第公此已工使明性知全三又關关點点正外將将兩两高間间由重物手應应向頭头文體体美相見"
    "见或新二等果身加西月合特代內内表化老世位次度門门常先海通教原東东立及比員员水名真論论處处入口平系各題题別别數"
    "数四五六七八九十百千元南北左右山王民古今期初早晚末月號号字書书"
    # The words of catalogues of bronzes, rubbings, slips and excavations.
    "器銘铭拓片銅铜青金石鼎鐘钟簋尊爵壺壶盤盘鏡镜戈印章藏收舊旧錄录登編编目類类識识碼码紋纹飾饰蓋盖腹足耳形陰阴陽"
    "阳商周秦漢汉唐宋清春秋戰战朝寶宝永父孫孙簡简甲骨墓址遺遗土寬宽厚徑径寸質质材紙纸釋释隸隶楷篆跋集冊册卷頁页圖"
    "图像檔档版史語语研究院館馆博宮宫台臺京省縣县市城購购源限制放單单稱称備备註注品"
)
# Hong Kong's supplement occupies the codes that Windows leaves for a site's own characters (造字), so it is believed
# only when the characters that it yields are its everyday ones.
_EVERYDAY_IN_HONG_KONG = frozenset("邨埗峯綫綉堃喆煊鰂氹脷着啓羣衞麪鷄滙双叙咏国强昰㷫嘅嘢咗喺啲哋嚟冧嗰噉攞")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_HAN = re.compile("[\u4e00-\u9fff]")
# Python's cp950 reads C6A1 to C8FE as kana; Windows has them user-defined, and other programs as ①②③.
_BIG5_USER_DEFINED = re.compile(rb"[\x81-\xa0\xc7\xc8\xfa-\xfe].|\xc6[\xa1-\xfe]")
_DOUBLE_BYTE = re.compile(rb"[\x81-\xfe].")

_LEAST_SHARE = 0.25
_LEAST_DIFFERENT = 6
_LEAST_LEAD = 3
_MOST_PHRASES = 100_000


def recognise_chinese(path: Path) -> str | None:
    """The file's Chinese encoding, or None if the evidence leaves any doubt."""
    big5 = "big5hkscs" if has_user_defined_big5(path) else "cp950"
    shares = {encoding: _frequent_share(_non_ascii_lines(path), encoding) for encoding in (big5, "gb18030")}
    rival, best = sorted(shares, key=lambda encoding: shares[encoding])
    if shares[best] < max(_LEAST_SHARE, shares[rival] * _LEAST_LEAD):
        return None
    if any(_is_in_another_encoding(line, best, rival) for line in _non_ascii_lines(path)):
        return None
    if best == "big5hkscs":
        supplement = {code.decode(best) for code in _user_defined_codes(path)}
        if len(supplement & _EVERYDAY_IN_HONG_KONG) * 2 <= len(supplement):
            return None
    return best


def has_user_defined_big5(path: Path) -> bool:
    return any(_user_defined_codes(path))


def _user_defined_codes(path: Path) -> Iterator[bytes]:
    for line in _non_ascii_lines(path):
        yield from filter(_BIG5_USER_DEFINED.fullmatch, set(_DOUBLE_BYTE.findall(line)))


def _non_ascii_lines(path: Path) -> Iterator[bytes]:
    """The lines that are not plain ASCII. Latin-1 keeps every byte, and text mode knows all three line ends."""
    with path.open(encoding="latin-1") as file:
        yield from (line.encode("latin-1") for line in file if not line.isascii())


def _frequent_share(lines: Iterable[bytes], encoding: str) -> float:
    """The share of frequent characters in the lines, read in an encoding.

    Zero if a line does not decode or there is too little to judge by. A phrase counts once, however repeated.
    """
    phrases: set[str] = set()
    try:
        for line in lines:
            text = line.decode(encoding)
            if len(phrases) < _MOST_PHRASES:
                phrases.update(_NOT_ASCII.findall(text))
    except UnicodeDecodeError:
        return 0
    text = "".join(phrases)
    frequent = [character for character in text if character in _FREQUENT]
    return len(frequent) / len(text) if len(set(frequent)) >= _LEAST_DIFFERENT else 0


def _is_in_another_encoding(line: bytes, chosen: str, rival: str) -> bool:
    """Whether a line seems to have been joined on from a file in a different encoding."""
    try:
        if len(_HAN.findall(line.decode("utf-8"))) > 1:
            return True
    except UnicodeDecodeError:
        pass
    as_rival = _frequent_share([line], rival)
    if as_rival < _LEAST_SHARE:
        return False
    text = "".join(_NOT_ASCII.findall(line.decode(chosen)))
    return sum(character in _FREQUENT for character in text) / len(text) * _LEAST_LEAD < as_rival
