"""Reads the tables of matrix.md."""

import re
from itertools import product
from pathlib import Path
from typing import NamedTuple

ROLES = ("visitor", "cataloguer", "proofreader", "administrator")
OPERATOR = "operator"
_COLUMNS = {"cataloguer": "Cat", "proofreader": "Proof", "administrator": "Admin", OPERATOR: "Admin"}


class Case(NamedTuple):
    cells: set[tuple[str, str]]
    after: tuple[str, ...]
    does: str
    outcomes: dict[str, str]
    public: set[str]
    says: str

    @property
    def reopens(self):
        return any(effect == "reopens" for effect, _ in self.cells)

    def __str__(self):
        return "; ".join(filter(None, [*self.after, self.does]))


class Route(NamedTuple):
    name: str
    admits: str
    cases: str
    because: str
    tried_with: str

    @property
    def roles(self):
        """All who can try it."""
        return ROLES if self.is_endpoint else (self.admits,)

    @property
    def is_endpoint(self):
        return "." in self.name and not self.name.startswith("jinshi")

    def turns_away(self, role):
        return self.is_endpoint and ROLES.index(role) < ROLES.index(self.admits)

    def takes(self, case):
        how, *words = self.cases.split()
        found = any(word.startswith(tuple(words)) for word in case.does.split())
        return {"all": True, "only": found, "not": not found}[how]


class Section(NamedTuple):
    verb: str
    routes: list[Route]
    cases: list[Case]
    impossible: dict[tuple[str, str], str]


def _tables(text):
    """Each table, as rows that map its headers to their cells."""
    for block in re.findall(r"(?m)(?:^\|.*\n)+", text):
        headers, _, *rows = ([cell.strip(" `") for cell in line.split("|")[1:-1]] for line in block.splitlines())
        yield [dict(zip(headers, row, strict=True)) for row in rows]


def _cells(row):
    return set(product(row["Effect"].split(", "), row["Of"].split(", ")))


def _route(row):
    return Route(row["Route"], row["Admits"], row.get("Cases", "all"), row["Because"], row.get("Tried with", ""))


def _case(row):
    cells, after = _cells(row) & GRID, tuple(filter(None, row["After"].split("; ")))
    outcomes = {role: row[column] for role, column in _COLUMNS.items()}
    return Case(cells, after, row["Does"], outcomes, set(row["Public"].split()), row["Says"])


def _section(text):
    routes, cases, impossible = _tables(text)
    reasons = {cell: row["Impossible because"] for row in impossible for cell in _cells(row)}
    return Section(text.split()[0], list(map(_route, routes)), list(map(_case, cases)), reasons)


_grid, *_writing, _others = Path(__file__).with_name("matrix.md").read_text(encoding="utf-8").split("\n## ")
GRID = {cell for row in next(_tables(_grid)) for cell in _cells(row)}
SECTIONS = list(map(_section, _writing))
OTHER_ROUTES = list(map(_route, next(_tables(_others))))
