"""The dynasties, rulers and eras of ontology/chronology. The tables are read when a date first needs them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.ontology import declarations
from jinshi.ontology.declarations import DeclarationError, check_words, read_declarations, read_list
from jinshi.ontology.messages import Message, joined
from jinshi.ontology.years import format_year

_FOLDER = Path(declarations.__file__).parent / "chronology"
_YEARS = re.compile(r"([0-9]+)(BC)?(?:~([0-9]+)(BC)?)?")


class Years(NamedTuple):
    """A span of years as XSD counts them, with both ends included."""

    first: int
    last: int

    def __str__(self) -> str:
        return joined(Message(" to "), map(format_year, dict.fromkeys(self)))


@dataclass(frozen=True, eq=False)
class Period:
    """A dynasty, a period or a country of periods.yaml."""

    name: str
    years: Years | None
    """The period's span of years. A country has none."""
    names: frozenset[str]
    short_names: frozenset[str]
    within: frozenset[str]
    """Every name of every wider period."""
    phases: Mapping[str, Years]

    def answers_to(self, name: str) -> bool:
        return name in self.names or name in self.short_names or name in self.within


class Era(NamedTuple):
    """A count of years: a 年號, or a ruler's own reign, which has no name."""

    dynasty: Period
    rulers: tuple[str, ...]
    name: str
    years: Years
    is_counted: bool = True
    """Whether years were counted by it. Not so a reign that is only the sum of its eras: nobody wrote 清高宗三年."""

    @property
    def title(self) -> str:
        return f"{self.dynasty.name}{''.join(self.rulers[:1])}{self.name}"

    def __str__(self) -> str:
        return with_years(self.title, self.years)


def with_years(name: str, years: Years) -> str:
    return Message("{name} ({years})", name=name, years=years)


def to_traditional(text: str) -> str:
    """The text in the forms under which names are looked up, character for character."""
    return text if text.isascii() else text.translate(_variants())


def alternation(names: Iterable[str]) -> str:
    """A regular expression that matches any of the names, and prefers the longest."""
    return "|".join(sorted(names, key=len, reverse=True))


@cache
def periods() -> dict[str, list[Period]]:
    """The periods that each name can mean."""
    by_name: dict[str, list[Period]] = {}
    for period in _periods().values():
        for name in period.names | period.short_names:
            by_name.setdefault(name, []).append(period)
    return by_name


@cache
def timeline_periods() -> list[tuple[str, str, Years]]:
    """The dynasties that a timeline marks, each with its English name."""
    named = read_declarations(_FOLDER / "timeline.yaml")
    return [(name, english, years) for name, english in named.items() if (years := _periods()[name].years)]


def eras() -> dict[str, list[Era]]:
    """The eras that each 年號 can mean."""
    return _reigns()[0]


def rulers() -> dict[str, list[Era]]:
    """The reigns that each name of a ruler can mean."""
    return _reigns()[1]


@cache
def _variants() -> dict[int, str]:
    pairs = read_declarations(_FOLDER / "characters.yaml")["variants"].split()
    return {ord(variant): usual for variant, usual in pairs}


@cache
def _periods() -> dict[str, Period]:
    entries: dict[str, dict[str, Any]] = read_declarations(_FOLDER / "periods.yaml")

    def names(name: str) -> frozenset[str]:
        return frozenset(map(to_traditional, (name, *read_list(entries[name], "also"))))

    def within(name: str) -> frozenset[str]:
        return frozenset(n for wider in read_list(entries[name], "within") for n in names(wider) | within(wider))

    def period(name: str, declaration: dict[str, Any]) -> Period:
        check_words(declaration, ("years", "also", "short", "within", "phases"), f"periods.yaml: {name}")
        years = _years(declaration["years"]) if "years" in declaration else None
        phases = {phase: _years(written) for phase, written in declaration.get("phases", {}).items()}
        short_names = frozenset(map(to_traditional, read_list(declaration, "short")))
        return Period(name, years, names(name), short_names, within(name), phases)

    return {name: period(name, declaration) for name, declaration in entries.items()}


@cache
def _reigns() -> tuple[dict[str, list[Era]], dict[str, list[Era]]]:
    by_era: dict[str, list[Era]] = {}
    by_ruler: dict[str, list[Era]] = {}
    for dynasty_name, reigns in read_declarations(_FOLDER / "reigns.yaml").items():
        dynasty = _periods()[dynasty_name]
        for ruler, written in reigns.items():
            titles = () if ruler == "-" else tuple(ruler.split("/"))
            entries = [declaration.strip().rpartition(" ") for declaration in written.split(",")]
            counts = [(names, _years(years)) for names, _, years in entries]
            for names, years in counts:
                for name in filter(None, names.split("/")):
                    by_era.setdefault(to_traditional(name), []).append(Era(dynasty, titles, name, years))
            own = next((years for names, years in counts if not names), None)
            reign = own or Years(min(years.first for _, years in counts), max(years.last for _, years in counts))
            for title in titles:
                by_ruler.setdefault(to_traditional(title), []).append(Era(dynasty, titles, "", reign, bool(own)))
    return by_era, by_ruler


def _years(written: str) -> Years:
    """Parses 1736~1795, 140~135BC, 206BC~8 or 74BC."""
    found = _YEARS.fullmatch(written)
    if found:
        first = 1 - int(found[1]) if found[2] or found[4] else int(found[1])
        last = first if not found[3] else 1 - int(found[3]) if found[4] else int(found[3])
        if first <= last:
            return Years(first, last)
    raise DeclarationError(f"{_FOLDER.name}: {written} is not a span of years such as 1736~1795 or 140~135BC.")
