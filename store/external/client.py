"""Speaks the Query, Update and Graph Store protocols to the store that the settings name."""

import json
import os
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPException, HTTPResponse
from typing import Any
from urllib import request as http
from urllib.error import HTTPError
from urllib.parse import urlencode

from SPARQLWrapper import JSON, POST, SPARQLWrapper

from jinshi.ontology.messages import Message, sentences
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

# Virtuoso answers 200 when it stops at its row limit or its time limit, and says so only here.
_SIGNS_OF_A_CUT = ("X-SPARQL-MaxRows", "X-SQL-State")
_QUOTED_CHARACTERS = 300


class StoreFailed(Refusal):
    """The store could not be reached, or did not do as it was asked."""


class _Wrapper(SPARQLWrapper):
    """Builds a request with SPARQLWrapper, which to send it would install a global opener, and follow redirects."""

    def built(self, text: str, form: str) -> http.Request:
        self.setMethod(POST)
        self.setOnlyConneg(True)
        # setQuery would guess the form from the first keyword that it sees, even within an IRI.
        self.queryString, self.queryType = text, form
        return self._createRequest()


class StoreClient:
    """A client of the external store.

    Its credentials are the environment's `{account}_USER` and `{account}_PASSWORD`.
    """

    def __init__(self, settings: Settings, account: str, timeout: float) -> None:
        self._settings, self._timeout = settings, timeout
        self._variables = (f"{account}_USER", f"{account}_PASSWORD")
        self._user, self._password = (os.environ.get(name, "") for name in self._variables)
        self._basic = b64encode(os.fsencode(f"{self._user}:{self._password}")).decode()
        self._wrapper = _Wrapper(settings.external_query_url, settings.external_update_url, JSON, agent="Jinshi")

    @contextmanager
    def querying(self, text: str) -> Iterator[HTTPResponse]:
        """Sends a SELECT or ASK. The reply is JSON, and the store has not said that it is partial."""
        with self._sent(self._wrapper.built(text, "SELECT")) as reply:
            if sign := next((name for name in _SIGNS_OF_A_CUT if name in reply.headers), None):
                raise StoreFailed(self._cut_short(sign))
            yield reply

    def ask(self, text: str) -> bool:
        with self.querying(text) as reply:
            return self._results(reply, "boolean") is True

    def select(self, text: str) -> tuple[list[dict[str, str]], bool]:
        """The rows of a SELECT, and whether the store's row limit cut them short."""
        with self._sent(self._wrapper.built(text, "SELECT")) as reply:
            if "X-SQL-State" in reply.headers:
                raise StoreFailed(self._cut_short("X-SQL-State"))
            found = self._results(reply, "results")["bindings"]
            rows = [{name: term["value"] for name, term in row.items()} for row in found]
            return rows, "X-SPARQL-MaxRows" in reply.headers

    def drop(self, graphs: list[str]) -> None:
        update = " ;\n".join(f"DROP SILENT GRAPH <{graph}>" for graph in graphs)
        with self._sent(self._wrapper.built(update, "DROP")) as reply:
            reply.read()

    def put(self, graph: str, triples: bytes) -> None:
        """Replaces a graph: https://www.w3.org/TR/sparql11-http-rdf-update/#http-put.

        N-Triples is Turtle, which all stores must read.
        """
        address = f"{self._settings.external_graph_store_url}?{urlencode({'graph': graph})}"
        headers = {"Content-Type": "text/turtle", "User-Agent": "Jinshi"}
        with self._sent(http.Request(address, triples, headers, method="PUT")) as reply:
            reply.read()

    @contextmanager
    def _sent(self, request: http.Request) -> Iterator[HTTPResponse]:
        address = request.full_url.partition("?")[0]
        try:
            with self._opener(request).open(request, timeout=self._timeout) as reply:
                yield reply
        except HTTPError as error:
            raise StoreFailed(self._refused(address, error)) from None
        # urllib raises ValueError at a challenge that it does not know.
        except (OSError, HTTPException, ValueError) as error:
            reason = self._quoted(str(getattr(error, "reason", error)))
            raise StoreFailed(
                Message("The request to {address} failed: {reason}.", address=address, reason=reason)
            ) from None

    def _opener(self, request: http.Request) -> http.OpenerDirector:
        """An opener that follows no redirect or proxy, so that data and credentials go to the set address alone."""
        opener = http.OpenerDirector()
        for handler in (http.HTTPHandler, http.HTTPSHandler, http.HTTPDefaultErrorHandler, http.HTTPErrorProcessor):
            opener.add_handler(handler())
        if self._user and self._settings.external_auth == "digest":
            passwords = http.HTTPPasswordMgrWithDefaultRealm()
            passwords.add_password(None, request.full_url, self._user, self._password)
            opener.add_handler(http.HTTPDigestAuthHandler(passwords))
        elif self._user:
            request.add_header("Authorization", f"Basic {self._basic}")
        return opener

    def _results(self, reply: HTTPResponse, part: str) -> Any:
        with suppress(ValueError, KeyError, TypeError):
            return json.load(reply)[part]
        raise StoreFailed(
            Message("{address} did not answer with SPARQL results in JSON.", address=self._settings.external_query_url)
        )

    def _cut_short(self, sign: str) -> str:
        address = self._settings.external_query_url
        return Message("{address} cut a result short ({header}).", address=address, header=sign)

    def _refused(self, address: str, error: HTTPError) -> str:
        detail = ""
        if error.code in (401, 403):
            user, password = self._variables
            detail = Message(
                "Check {user} and {password} in the environment, and external_auth in the settings.",
                user=user,
                password=password,
            )
        elif error.headers.get_content_type() != "text/html":
            with suppress(OSError, HTTPException), error:
                detail = self._quoted(error.read(100_000).decode(errors="replace"))
        return sentences(Message("{address} answered {status}.", address=address, status=error.code), detail)

    def _quoted(self, text: str) -> str:
        """A store's error, shortened and without credentials: it can repeat the request, headers and all."""
        for secret in filter(None, (self._basic, self._password, self._user) if self._user else ()):
            text = text.replace(secret, "…")
        return "".join(filter(str.isprintable, " ".join(text.split())))[:_QUOTED_CHARACTERS]
