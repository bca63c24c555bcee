"""/network: the records around one, or the shortest path from it to another, as a page or for Gephi."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, partial
from typing import Any, NamedTuple
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, make_response, redirect, render_template, request, url_for
from werkzeug import Response as BaseResponse

from jinshi.mappings.model.connections import KindGroup, network_group_of, network_groups
from jinshi.mappings.records.display import plain_text
from jinshi.ontology.messages import comma_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.public.network import Bundle, Network, RecordLink, TooManyLinks, network_around, shortest_path
from jinshi.store.public.view import RecordSummary
from jinshi.store.search.suggestions import suggest_records
from jinshi.web.display.labels import field_name
from jinshi.web.display.layout import RecordLayout, Statement
from jinshi.web.http.context import page_of, public_site, view
from jinshi.web.http.language import gettext, pick_label
from jinshi.web.network import gexf
from jinshi.web.records.key_lookup import find_record
from jinshi.web.records.record_pages import evidence_of

routes = Blueprint("network", __name__)
DEPTHS, SIZES = (1, 2, 3, 4), (25, 50, 150, 500)
_DEPTH, _SIZE = 2, 50
_CANDIDATES = 20
_LONGEST_NAME = 200
# With fewer, the author of a reading is not told from that of a forgery opinion.
_NAMES_OF_FIELD = 3


class NetworkQuery(NamedTuple):
    """The parameters of a request for a network or a path."""

    depth: int
    most: int
    through: list[str]
    """The names of the groups of kinds that a walk may pass through."""
    to: str

    @property
    def passable(self) -> set[str]:
        return {kind for name in self.through for kind in _groups()[name].kinds}

    def address(self, ref: Ref, **changed: str) -> str:
        """The address of this query around a record. Defaults are left out, so that one network has one address."""
        current, usual = (
            one._asdict() | {"through": one.through or ""}
            for one in (self, NetworkQuery(_DEPTH, _SIZE, _usually_passed(), ""))
        )
        encoded = urlencode({k: v for k, v in (current | changed).items() if v != usual.get(k)}, doseq=True, safe="/")
        return url_for("network.network", kind=ref.kind, key=ref.id) + (encoded and f"?{encoded}")


class LinkEvidence(NamedTuple):
    link: RecordLink
    field: str
    evidence: list[Statement]


@routes.get("/network/<kind>/<path:key>")
def network(kind: str, key: str) -> BaseResponse:
    ref = (find_record(kind, key) if kind in view().model.kinds else None) or abort(404)
    query = _read_query()
    if ref != (kind, key):
        return redirect(query.address(ref, **{k: v for k, v in request.args.items() if k in ("format", "lang")}), 301)
    centre = view().summary(ref) or abort(410)
    candidates = _records_named(query.to)
    found, given_up = None, False
    if not query.to:
        kinds = [kind for group in _groups().values() for kind in group.kinds]
        found = network_around(view(), ref, query.depth, query.most, kinds, query.passable)
    elif len(candidates) == 1:
        try:
            found = shortest_path(view(), ref, candidates[0].ref, query.passable)
        except TooManyLinks:
            given_up = True
    records = {one: summary for one in found.distances if (summary := view().summary(one))} if found else {}
    links = _links_with_evidence(found) if found else []
    if request.args.get("format") == "gexf":
        return _as_gexf(centre, found or abort(404), records, links)
    page = render_template(
        "network/network.html",
        centre=centre,
        query=query,
        candidates=candidates,
        given_up=given_up,
        found=found,
        records=records,
        links=links,
        drawing=found and _drawing(query, found, records),
        groups=_groups(),
        group_of=partial(network_group_of, view().model),
        bundle_name=_bundle_name,
        depths=DEPTHS,
        sizes=SIZES,
    )
    return make_response(page)


def _read_query() -> NetworkQuery:
    chosen = request.args.getlist("through") if "through" in request.args else _usually_passed()
    if set(chosen) - {"", *_groups()}:
        abort(400, gettext("through must be among {choices}.", choices=comma_list(_groups())))
    if len(to := request.args.get("to", "").strip()) > _LONGEST_NAME:
        abort(400, gettext("to may have at most {most} characters.", most=_LONGEST_NAME))
    through = [name for name in _groups() if name in chosen]
    return NetworkQuery(_number("depth", _DEPTH, DEPTHS[-1]), _number("most", _SIZE, SIZES[-1]), through, to)


def _groups() -> Mapping[str, KindGroup]:
    return network_groups(view().model)


def _usually_passed() -> list[str]:
    return [group.name for group in _groups().values() if group.through]


def _number(name: str, usual: int, most: int) -> int:
    text = request.args.get(name) or str(usual)
    if text not in map(str, range(1, most + 1)):
        abort(400, gettext("{name} must be a whole number from 1 to {most}.", name=name, most=most))
    return int(text)


def _records_named(text: str) -> list[RecordSummary]:
    """The one record that a text names, as `kind/key` or by its label, or else those that it might name."""
    kind, _, key = text.partition("/")
    if kind in view().model.kinds and (ref := find_record(kind, key)) and (summary := view().summary(ref)):
        return [summary]
    near = suggest_records(view(), text, _CANDIDATES) if text else []
    return [one for one in near if one.label == text] or near


def _links_with_evidence(found: Network) -> list[LinkEvidence]:
    model, record_of = view().model, cache(view().record)
    layout = RecordLayout(model, public_site().settings.links_out, record_of)
    links = []
    for link in found.links:
        kind = model.kinds[link.source.kind]
        evidence = evidence_of(layout, kind, record_of(link.source), link.field, link.target)
        links.append(LinkEvidence(link, field_name(kind, link.field, _NAMES_OF_FIELD), evidence))
    return links


def _bundle_name(bundle: Bundle) -> str:
    kinds = view().model.kinds
    field = field_name(kinds[bundle.kind if bundle.incoming else bundle.at.kind], bundle.field, _NAMES_OF_FIELD)
    return f"{pick_label(kinds[bundle.kind].zh, kinds[bundle.kind].en)} · {field}"


def _drawing(query: NetworkQuery, found: Network, records: dict[Ref, RecordSummary]) -> list[dict[str, Any]]:
    """The nodes, for network.js. It reads the edges from the table."""
    kinds = view().model.kinds
    return [
        {
            "id": str(ref),
            "label": summary.label,
            "about": " · ".join([pick_label(kinds[ref.kind].zh, kinds[ref.kind].en), *summary.summary]),
            "group": group.name if (group := network_group_of(view().model, ref.kind)) else "",
            "distance": found.distances[ref],
            "more": any(bundle.at == ref for bundle in found.left_out),
            "page": page_of(ref),
            "network": query.address(ref, to=""),
        }
        for ref, summary in records.items()
    ]


def _as_gexf(
    centre: RecordSummary, found: Network, records: dict[Ref, RecordSummary], links: list[LinkEvidence]
) -> Response:
    uris = {ref: public_site().names.resource(ref).value for ref in records}
    nodes = [
        gexf.GexfNode(
            uris[ref],
            one.label,
            ref.kind,
            found.distances[ref],
            g.colour if (g := network_group_of(view().model, ref.kind)) else "",
        )
        for ref, one in records.items()
    ]
    # Gephi keeps one edge between two nodes, and would drop the labels of the others.
    pairs: dict[tuple[str, str], list[LinkEvidence]] = defaultdict(list)
    for one in links:
        pairs[uris[one.link.source], uris[one.link.target]].append(one)
    edges = [
        gexf.GexfEdge(
            *pair,
            label="; ".join(one.field for one in parallel),
            fields=" ".join(one.link.field for one in parallel),
            evidence="; ".join(_statement_text(statement) for one in parallel for statement in one.evidence),
        )
        for pair, parallel in pairs.items()
    ]
    left_out = found.left_out and gettext(" ({count:,} links left out)", count=sum(found.left_out.values()))
    written = gexf.as_gexf(f"{centre.label} {uris[centre.ref]}{left_out or ''}", nodes, edges)
    headers = {"Content-Disposition": 'attachment; filename="network.gexf"'}
    return Response(written, mimetype=gexf.MEDIA_TYPE, headers=headers)


def _statement_text(statement: Statement) -> str:
    lines = [line for line in statement.lines if "image" not in line.field.links.targets]
    return " ".join(
        filter(None, [plain_text(statement.runs), *(_statement_text(s) for line in lines for s in line.statements)])
    )
