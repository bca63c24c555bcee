"""/oai: the six verbs of OAI-PMH 2.0. An item's identifier is its record's URI, and its set is its kind."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple
from urllib.parse import urlsplit
from xml.etree.ElementTree import Element

from flask import Blueprint, Response, request

from jinshi.mappings.model.catalogues import kinds_in_order
from jinshi.store.public.publication_log import Event, settled_time
from jinshi.store.settings import Settings
from jinshi.web.display.captions import caption_of
from jinshi.web.harvest.oai.arguments import (
    TOKEN,
    OaiError,
    Selection,
    bad_token,
    echoed_arguments,
    read_arguments,
    time_span,
)
from jinshi.web.harvest.oai.cdwa_lite import as_cdwa_lite, cdwalite
from jinshi.web.harvest.oai.dublin_core import as_dublin_core, oai_dc
from jinshi.web.harvest.oai.lido import as_lido, lido
from jinshi.web.harvest.oai.works import Work, WorkBuilder
from jinshi.web.harvest.xml_builder import Content, XmlNamespace, xml_response
from jinshi.web.http.context import public_site, view

routes = Blueprint("oai", __name__)
Arguments = Mapping[str, str]


class MetadataFormat(NamedTuple):
    vocabulary: XmlNamespace
    write: Callable[[Work], Element]


METADATA_FORMATS = {
    "oai_dc": MetadataFormat(oai_dc, as_dublin_core),
    "cdwalite": MetadataFormat(cdwalite, as_cdwa_lite),
    "lido": MetadataFormat(lido, as_lido),
}
_e = XmlNamespace("", "http://www.openarchives.org/OAI/2.0/", "http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd")
_MOST_BYTES_POSTED = 10_000
# The manifest has the rest of a manuscript's pages.
_MOST_IMAGES = 20


@routes.route("/oai", methods=["GET", "POST"])
def endpoint() -> Response:
    """Answers a request with any verb."""
    # Read before the view is opened: a harvester will next ask for what has changed from this time.
    moment = settled_time(public_site().public_folder)
    request.max_content_length = _MOST_BYTES_POSTED
    arguments = {}
    try:
        arguments = read_arguments(request.values.to_dict(flat=False))
        answer = _e.always(arguments["verb"], _VERBS[arguments["verb"]](arguments))
    except OaiError as error:
        answer = _e.always("error", str(error), code=error.code)
    echo = _e("request", _base_url(), **echoed_arguments(arguments))
    return xml_response(_e.root("OAI-PMH", _e("responseDate", moment), echo, answer))


def admin_email(settings: Settings) -> str:
    """The site's contact address, or else RFC 2142's mailbox for a web site. The schema wants a dot in the host."""
    host = urlsplit(settings.base_uri).hostname or ""
    named = re.fullmatch(r"([a-z0-9-]+\.)+[a-z][a-z0-9-]*", host)
    return settings.contact_email or f"webmaster@{host if named else 'localhost.invalid'}"


def _identify(_: Arguments) -> Content:
    return [
        _e.always("repositoryName", public_site().settings.title),
        _e("baseURL", _base_url()),
        _e("protocolVersion", "2.0"),
        _e("adminEmail", admin_email(public_site().settings)),
        _e("earliestDatestamp", view().log.events(1, 1)[0].made_at),
        _e("deletedRecord", "persistent"),
        _e("granularity", "YYYY-MM-DDThh:mm:ssZ"),
    ]


def _list_metadata_formats(arguments: Arguments) -> Content:
    if "identifier" in arguments and _item(arguments["identifier"]).withdrawn:
        raise OaiError("noMetadataFormats", "This record has been withdrawn.")
    return [
        _e(
            "metadataFormat",
            _e("metadataPrefix", prefix),
            _e("schema", vocabulary.schema),
            _e("metadataNamespace", vocabulary.namespace),
        )
        for prefix, (vocabulary, _) in METADATA_FORMATS.items()
    ]


def _list_sets(arguments: Arguments) -> Content:
    if TOKEN in arguments:
        raise bad_token()
    kinds = kinds_in_order(view().model)
    return [_e("set", _e("setSpec", kind.name), _e("setName", f"{kind.zh} {kind.en}")) for kind in kinds]


def _get_record(arguments: Arguments) -> Content:
    return _records([_item(arguments["identifier"])], _metadata_prefix(arguments))


def _list_identifiers(arguments: Arguments) -> Content:
    _, events, token = _page(arguments)
    return [map(_header, events), token]


def _list_records(arguments: Arguments) -> Content:
    prefix, events, token = _page(arguments)
    return [_records(events, prefix), token]


_VERBS: Mapping[str, Callable[[Arguments], Content]] = {
    "Identify": _identify,
    "ListMetadataFormats": _list_metadata_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
    "ListIdentifiers": _list_identifiers,
    "ListRecords": _list_records,
}


def _page(arguments: Arguments) -> tuple[str, list[Event], Element | None]:
    """The metadata prefix, the events and the resumption token of one page of a list.

    Lists follow the log. A record that changes during a harvest moves to the end, and no other moves at all.
    """
    log, size = view().log, public_site().settings.harvest_page_size
    selection = _resumed_selection(arguments[TOKEN]) if TOKEN in arguments else _new_selection(arguments)
    numbers = range(selection.start, log.numbers_between("", selection.until).stop)
    events = log.latest(_kinds(selection.set), numbers, size + 1)
    if not events:
        # All that remained has since changed, and so left the dates asked for. A list cannot be empty, and section
        # 3.5.1 lets it hold such a record.
        promised = log.event(selection.start)
        if not promised or promised.ref.kind not in _kinds(selection.set):
            raise bad_token()
        events = [log.latest_of(promised.ref) or promised]
    total = max(selection.total, selection.cursor + len(events))
    token = ""
    if len(events) > size:
        token = selection._replace(start=events.pop().number, cursor=selection.cursor + size, total=total).token
    elif not selection.cursor:
        return selection.prefix, events, None
    else:
        total = selection.cursor + len(events)
    return selection.prefix, events, _e.always(TOKEN, token, completeListSize=str(total), cursor=str(selection.cursor))


def _new_selection(arguments: Arguments) -> Selection:
    prefix, chosen, (earliest, latest) = _metadata_prefix(arguments), arguments.get("set", ""), time_span(arguments)
    numbers = view().log.numbers_between(earliest, latest)
    if not (total := view().log.count_latest(_kinds(chosen), numbers)):
        raise OaiError("noRecordsMatch", "No record is in this set and these dates.")
    return Selection(prefix, chosen, latest, numbers.start, total=total)


def _resumed_selection(token: str) -> Selection:
    selection = Selection.from_token(token)
    if selection.prefix not in METADATA_FORMATS:
        raise bad_token()
    return selection


def _kinds(chosen: str) -> list[str]:
    return [kind for kind in view().model.kinds if chosen in ("", kind)]


def _metadata_prefix(arguments: Arguments) -> str:
    if arguments["metadataPrefix"] not in METADATA_FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(METADATA_FORMATS)}.")
    return arguments["metadataPrefix"]


def _item(identifier: str) -> Event:
    ref = None if "#" in identifier else public_site().names.ref_of(identifier)
    if not (ref and ref.kind in view().model.kinds and (found := view().log.latest_of(ref))):
        raise OaiError("idDoesNotExist", "No record has been published with this URI.")
    return found


def _header(event: Event) -> Content:
    return _e(
        "header",
        _e("identifier", public_site().names.resource(event.ref).value),
        _e("datestamp", event.made_at),
        _e("setSpec", event.ref.kind),
        status="deleted" if event.withdrawn else "",
    )


def _records(events: list[Event], prefix: str) -> Content:
    public = view()
    builder = WorkBuilder(public.model, public_site().names, public_site().settings)
    for event in events:
        ref, metadata = event.ref, None
        if summary := public.summary(ref):
            record_images = [(one, caption_of(public, one)) for one in public.images.of_record(ref, limit=_MOST_IMAGES)]
            work = builder.work(ref, summary.label, public.record(ref), event.made_at, record_images)
            metadata = METADATA_FORMATS[prefix].write(work)
        yield _e("record", _header(event), _e("metadata", metadata))


def _base_url() -> str:
    return f"{public_site().names.base}/oai"
