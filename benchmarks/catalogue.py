"""A synthetic catalogue of bronze rubbings. The same seed gives the same rows.

It is skewed as real ones are: most bronzes have a rubbing or two and a few have dozens, a few seals stand on most
sheets, and most rows leave most columns blank.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from random import Random
from typing import Generic, TypeVar

from openpyxl import Workbook

Row = dict[str, str]
T = TypeVar("T")

_RUBBINGS_PER_BRONZE = 2
_SHEETS_PER_ALBUM = 175
_GRAPHS = "王伯仲叔季父母子孫公侯尹史師作寶尊彝永用享萬年眉壽無疆隹正月初吉丁亥才宗周令易貝金對揚休文武且考皇天大小克頌"
_SURNAMES = "陳吳潘羅劉王張李周徐孫阮端葉容商于郭唐馬"
_GIVEN_NAMES = "介祺大澂祖蔭振玉體智懿榮廷濟康元式芬恭綽承祚省吾蘭衡"
_VESSELS = "鼎簋爵觚尊卣盤鐘壺鬲戈觶"
_PERIODS = ("21", "14", "23", "22", "18", "13", "31", "33", "12", "43", "32", "41", "42", "51")
_ALBUMS = ("謚齋金文拓本", "簠齋吉金拓本", "恪齋金文拓本", "彝器全形拓", "雪堂藏金文", "金石拓本", "金文拓影集")
_WORKS = ("三代", "小校", "愙齋", "貞松", "積古", "西清", "恆軒", "攈古", "綴遺", "善齋")
_MOTIFS = ("獸面紋", "夔龍紋", "雲雷紋", "弦紋", "竊曲紋", "鳳鳥紋", "重環紋", "波曲紋")
_PROVINCES = ("陝西", "河南", "山東", "山西", "湖北", "甘肅")
_CORNERS = {"DR": "右下", "DL": "左下", "UR": "右上", "UL": "左上"}


class Skewed(Generic[T]):
    """Draws the nth of its members in proportion to 1/n, which is Zipf's law, or more evenly under a lower power."""

    def __init__(self, random: Random, members: Iterable[T], power: float = 1) -> None:
        self._random = random
        self._members = list(members)
        self._weights = list(accumulate(rank**-power for rank in range(1, len(self._members) + 1)))

    def one(self) -> T:
        return self._random.choices(self._members, cum_weights=self._weights)[0]

    def up_to(self, count: int) -> list[T]:
        return list(dict.fromkeys(self.one() for _ in range(count)))


class SyntheticCatalogue:
    """The random rows of a catalogue of one size."""

    def __init__(self, size: int, seed: int) -> None:
        self._size = size
        self._random = random = Random(seed)
        people = [random.choice(_SURNAMES) + self._text(2, _GIVEN_NAMES) for _ in range(20 + size // 15)]
        self._people = Skewed(random, people)
        self._seals = Skewed(
            random, [(self._people.one(), self._text(2) + "齋藏") for _ in range(10 + size // 10)], 1.2
        )
        self._places = Skewed(
            random,
            [f"{random.choice(_PROVINCES)}　{self._text(1)}縣　{self._text(2)}村" for _ in range(5 + size // 40)],
        )
        self._museums = Skewed(random, [self._text(2) + "博物館" for _ in range(60)])
        self._journals = Skewed(random, [f"《{self._text(2)}學報》" for _ in range(40)])
        self._periods = Skewed(random, _PERIODS)
        self._works = Skewed(random, _WORKS)

    def rows(self) -> Iterator[Row]:
        """The rows, by header.

        The first row of a bronze describes it. Later ones name it, and now and then add a reading.
        """
        numbers = self._random.sample(range(1, 100_000), max(1, round(self._size / _RUBBINGS_PER_BRONZE)))
        famous = Skewed(self._random, numbers, 0.55)
        rubbed = numbers + [famous.one() for _ in range(self._size - len(numbers))]
        self._random.shuffle(rubbed)
        named: dict[int, Row] = {}
        for position, number in enumerate(rubbed):
            if number in named:
                details = self._readings(1) if self._chance(0.05) else {}
            else:
                name = self._text(self._random.randint(1, 3)) + self._random.choice(_VESSELS)
                named[number] = {"識別號碼": f"{number:05}", "主要器名": name, "時代": self._periods.one()}
                details = self._bronze()
            yield self._rubbing(position) | named[number] | details

    def _rubbing(self, position: int) -> Row:
        volume, page = divmod(position, _SHEETS_PER_ALBUM)
        album, page = 10_000 + volume, page + 1
        seals = self._seals.up_to(self._random.choice((0, 1, 1, 2, 2, 2, 3, 4)))
        corners = self._random.sample(list(_CORNERS), len(seals))
        row = {
            "書名": _ALBUMS[volume % len(_ALBUMS)],
            "書籍登錄號": str(album),
            "拓片登錄號": f"SYN{album}-{page:04}",
            "拓片種類": "全形拓" if self._chance(0.1) else "銘文拓片",
            "平台掃描/圖檔編號": f"{album} {page:04} 平",
            "光碟號": str(volume + 1),
            "編目日期": "2003-02-01",
            "印章/印記編號": _numbered(f"{album}-{page:03}{corner}1" for corner in corners),
            "印章/印主": _numbered(owner for owner, _ in seals),
            "印章/楷定": _numbered(legend for _, legend in seals),
            "印章/位置": _numbered("銘文" + _CORNERS[corner] for corner in corners),
        }
        if self._chance(0.1):
            row |= {"題記/作者": self._people.one(), "題記/楷定": self._text(20), "題記/位置": "左上"}
        if self._chance(0.02):
            row["使用限制"] = "限制"
        return row

    def _bronze(self) -> Row:
        random = self._random
        characters = min(500, int(2 * random.paretovariate(0.8)))
        references = (f"{work} {random.randint(1, 20)}.{random.randint(1, 60)}" for work in self._works.up_to(2))
        row = {
            "舊著錄": "／".join(references),
            "銘文/位置": random.choice(("內底", "內壁")),
            "銘文/陰陽文": "陰文",
            "銘文/字數": f"{characters} 字",
            "紋飾/描述": "、".join(random.sample(_MOTIFS, random.randint(0, 2))),
            **self._readings(random.choice((0, 1, 1, 1, 2, 3)), characters),
        }
        if self._chance(0.4):
            row["尺寸"] = f"通高={random.uniform(8, 100):.1f} cm，口徑={random.uniform(6, 70):.1f} cm。"
        if self._chance(0.4):
            row |= {"現藏地點/藏點": self._museums.one(), "重量": f"{random.uniform(0.5, 90):.1f} kg"}
        if self._chance(0.3):
            owners = self._people.up_to(random.randint(1, 3))
            starts = range(random.randint(1780, 1880), 2000, 25)[: len(owners)]
            row["舊藏/收藏者"] = _numbered(owners)
            row["舊藏/收藏時間"] = _numbered(f"{start}-{start + 20}" for start in starts)
        if self._chance(0.25):
            row |= {"出土位置/地點": self._places.one(), "發掘／出土地/時間": str(random.randint(1820, 2003))}
        if self._chance(0.05):
            row["主要元素百分比"] = f"銅 Cu {random.uniform(70, 82):.1f}%；錫 Sn {random.uniform(5, 18):.1f}%"
        return row

    def _readings(self, count: int, characters: int = 12) -> Row:
        random = self._random
        pages = [random.randint(1, 300) for _ in range(count)]
        return {
            "釋文/內容": _numbered(self._text(characters) for _ in pages),
            "出處/作者": _numbered(self._people.one() for _ in pages),
            "出處/書刊名": _numbered(self._journals.one() for _ in pages),
            "出處/出版年月": _numbered(f"{random.randint(1930, 2002)}.{random.randint(1, 12):02}" for _ in pages),
            "出處/頁碼": _numbered(f"{page}-{page + 4}" for page in pages),
        }

    def _text(self, length: int, characters: Sequence[str] = _GRAPHS) -> str:
        return "".join(self._random.choices(characters, k=length))

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability


def write_catalogue(path: Path, size: int, seed: int) -> None:
    write_rows(path, list(SyntheticCatalogue(size, seed).rows()))


def write_rows(path: Path, rows: Sequence[Row]) -> None:
    headers = list(dict.fromkeys(header for row in rows for header in row))
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("拓片")
    sheet.append(headers)
    for row in rows:
        sheet.append([row.get(header) or None for header in headers])
    workbook.save(path)


def _numbered(values: Iterable[str]) -> str:
    return " ".join(f"({number}){value}" for number, value in enumerate(values, 1))
