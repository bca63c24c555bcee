"""Asks the external store in place of a checkpoint, whenever it can stand for that. For workers only."""

import re
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from pyoxigraph import QueryBoolean, QueryResultsFormat, QuerySolutions, parse_query_results

from jinshi.ontology.namespaces import ONTOLOGY, Namespaces
from jinshi.store.external.client import StoreClient, StoreFailed
from jinshi.store.external.mirror import MirrorNote, exclusion_pragmas, graph_exists_query
from jinshi.store.sparql.job import MB, WorkerSetup
from jinshi.store.sparql.portable import portable_query
from jinshi.store.sparql.query import Query
from jinshi.store.sparql.syntax import Grammar

# A store that is silent for this long at the simplest query is taken to be down.
_PROBE_SECONDS = 3
# Virtuoso gives points back rounded, in a datatype of its own, and drops the zeros of a year such as -0474.
_RESPELT = re.compile(rb'\^\^<http://www\.openlinksw\.com/|"-[0-9]{1,3}-[0-9]{2}-[^"]*"\^\^')


class Forwarder:
    """Sends a query to the external store, if that would answer as the checkpoint does."""

    def __init__(self, setup: WorkerSetup, public_folder: Path) -> None:
        self._settings = settings = setup.settings
        self._public_folder, self._prefixes = public_folder, setup.prefixes
        self._base_iri = f"{settings.base_uri}/"
        self._grammar = Grammar(self._base_iri, setup.prefixes)
        self._probe = StoreClient(settings, "JINSHI_QUERY", min(_PROBE_SECONDS, settings.query_timeout_seconds / 2))
        # The service ends this process first.
        self._client = StoreClient(settings, "JINSHI_QUERY", settings.query_timeout_seconds + 1)

    def evaluate(self, checkpoint: Path, query: Query) -> QuerySolutions | QueryBoolean | None:
        """The external store's result, or None if the checkpoint must answer.

        It must also after StoreFailed, which is worth logging.
        """
        mirror = MirrorNote.read(self._public_folder)
        if not mirror or (mirror.checkpoint, mirror.query_url) != (checkpoint.name, self._settings.external_query_url):
            return None
        if query.default_graphs or query.named_graphs or query.bindings:
            return None
        self._grammar.check(query.text)
        # Only Virtuoso is used while it holds foreign graphs, and it always holds some.
        text = portable_query(query.text, self._base_iri, self._prefixes, virtuoso=bool(mirror.foreign))
        if text is None or not self._grammar.accepts(text):
            return None
        if not self._probe.ask(graph_exists_query(Namespaces(self._settings.base_uri).document(ONTOLOGY).value)):
            raise StoreFailed("It has lost the site's graphs. Run `jinshi push`.")
        body = self._fetch(exclusion_pragmas(mirror.foreign) + text)
        # A push that began meanwhile may have shown the query half of a load.
        if body is None or MirrorNote.read(self._public_folder) != mirror:
            return None
        return parse_query_results(body, QueryResultsFormat.JSON)

    def _fetch(self, text: str) -> IO[bytes] | None:
        """The whole result, read through once, since it is too late to turn back when part of it has been sent."""
        body = TemporaryFile()  # noqa: SIM115
        with self._client.querying(text) as reply:
            while piece := reply.read(MB):
                body.write(piece)
                if body.tell() > self._settings.query_max_result_mb * MB:
                    return None  # In the format that was asked for, it may yet be within the limit.
        body.seek(0)
        with TemporaryFile() as table:
            try:
                parse_query_results(body, QueryResultsFormat.JSON).serialize(table, QueryResultsFormat.TSV)
            except (SyntaxError, OSError) as error:
                raise StoreFailed(f"Its result is broken or incomplete: {error}") from None
            table.seek(0)
            if any(map(_RESPELT.search, table)):
                return None
        body.seek(0)
        return body
