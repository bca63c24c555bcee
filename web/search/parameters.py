"""A search as its address gives it. docs/scholar/search.md lists the parameters."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple
from urllib.parse import urlencode

from flask import abort, g, request, url_for

from jinshi.mappings.model.fields import Field, walk_fields
from jinshi.mappings.model.kinds import Kind
from jinshi.mappings.model.model import Model
from jinshi.ontology.messages import comma_list
from jinshi.ontology.namespaces import Ref
from jinshi.ontology.text import fold
from jinshi.store.indexing.map_points import UNPLACED
from jinshi.store.search.criteria import IMAGE, KIND, POINT, SORTS, Search
from jinshi.web.http.context import view
from jinshi.web.http.language import gettext, pgettext, pick_label

_LONGEST_TEXT = 200
_MOST_PARAMETERS = 30
_YEAR = re.compile(r"(?P<before>-|−|(?:西元|公元)?前)?(?:ad|西元|公元)?(?P<number>[0-9]{1,5})年?(?P<era>bce?|ce|ad)?")


class Criterion(NamedTuple):
    """One condition of a search, as a page shows it."""

    name: str
    value: str
    without: str
    """The address of the search without it."""


def read_search() -> Search:
    """The search that the request's parameters give. Answers 400 if they are invalid."""
    model, pairs = view().model, search_parameters()
    if len(pairs) > _MOST_PARAMETERS or any(len(value) > _LONGEST_TEXT for _, value in pairs):
        most, longest = _MOST_PARAMETERS, _LONGEST_TEXT
        abort(
            400,
            gettext("At most {most} conditions, of {longest} characters each.", most=most, longest=longest),
        )
    fields = advanced_fields(model)
    if any("." in name and name not in fields for name, _ in pairs):
        abort(400, gettext("One of the fields does not exist or cannot be searched."))
    if (sort := request.args.get("sort") or "relevance") not in SORTS:
        abort(400, gettext("{name} must be one of {choices}.", name="sort", choices=comma_list(SORTS)))
    earliest, latest = _year("from"), _year("to")
    if earliest is not None and latest is not None and earliest > latest:
        abort(
            400,
            gettext("The first year is after the last. Years BCE count down: from 1046 BCE to 771 BCE."),
        )
    return Search(
        text=request.args.get("q", "").strip(),
        fields=tuple((fields[name], value) for name, value in pairs if name in fields),
        facets=tuple((name, value) for name, value in pairs if name in facet_names(model)),
        earliest=earliest,
        latest=latest,
        sort=sort,
    )


def search_parameters() -> list[tuple[str, str]]:
    """The request's parameters that say what is searched for, and not how it is shown."""
    # Each link of a facet asks again.
    if "parameters" not in g:
        names = {"q", "from", "to", "sort", *facet_names(view().model)}
        pairs = ((name, value.strip()) for name, value in request.args.items(multi=True))
        g.parameters = list(dict.fromkeys(one for one in pairs if one[1] and (one[0] in names or "." in one[0])))
    return g.parameters


def search_address(endpoint: str = "search.results", add: Mapping[str, str] = {}, drop: tuple[str, ...] = ()) -> str:
    """The address of this search, in another view or with other conditions. `drop` holds names, or `name=value`."""
    kept = [(name, value) for name, value in search_parameters() if name not in drop and f"{name}={value}" not in drop]
    query = urlencode([*kept, *add.items()], safe="/")
    return url_for(endpoint) + (query and f"?{query}")


def criteria() -> Iterator[Criterion]:
    facets, fields = facet_names(view().model), advanced_fields(view().model)
    for name, value in search_parameters():
        without = search_address(drop=(f"{name}={value}",))
        if name in facets:
            yield Criterion(facets[name], facet_label(name, value), without)
        elif name in fields:
            yield Criterion(pick_label(fields[name].label, fields[name].english), value, without)
        elif name in ("from", "to"):
            yield Criterion(
                pgettext("first year", "From") if name == "from" else pgettext("last year", "To"), value, without
            )


def facet_names(model: Model) -> dict[str, str]:
    declared = {name: pick_label(names["zh"], names["en"]) for name, names in model.facets.items()}
    return {KIND: gettext("Kind"), **declared, IMAGE: gettext("Image"), POINT: gettext("Coordinates")}


def facet_label(facet: str, value: str) -> str:
    model = view().model
    if facet == KIND and (kind := model.kinds.get(value)):
        return pick_label(kind.zh, kind.en)
    if facet == IMAGE:
        return gettext("With no image") if value == "no" else gettext("With an image")
    if facet == POINT:
        return gettext("Unknown") if value == UNPLACED else value.replace(",", ", ")
    summary = view().summary(Ref.parse(value)) if "/" in value else None
    return summary.label if summary else pick_label(value, _english(model).get((facet, value), ""))


@cache
def advanced_fields(model: Model) -> dict[str, Field]:
    return {name: field for kind in model.kinds.values() for name, field in advanced_fields_of(kind)}


def advanced_fields_of(kind: Kind, spec: str = "") -> list[tuple[str, Field]]:
    """A kind's fields for the advanced search, by parameter. With a specification, only those that it has."""
    fields = [field for field in walk_fields(kind.fields) if "advanced" in field.search.flags and field.public]
    return [(f"{kind.name}.{field.key}", field) for field in fields if not spec or field.element_in(spec)]


@cache
def _english(model: Model) -> dict[tuple[str, str], str]:
    coded = [
        (f.search.facet, f.codes)
        for kind in model.kinds.values()
        for f in walk_fields(kind.fields)
        if f.search.facet and f.codes
    ]
    return {(facet, term.zh): term.en for facet, table in coded for term in table.terms.values()}


def _year(name: str) -> int | None:
    """The year in a parameter, typed as historians count: -61 is 61 BCE, which the index and the graph hold as -60."""
    if not (typed := fold(request.args.get(name, "")).replace(".", "")):
        return None
    found = _YEAR.fullmatch(typed)
    if not found or not int(found["number"]):
        abort(
            400,
            gettext("Write a year as 771 BCE, -771 or 220. There is no year 0."),
        )
    return 1 - int(found["number"]) if found["before"] or "b" in (found["era"] or "") else int(found["number"])
