"""The answer to a request that has failed."""

from flask import Response, render_template, request
from werkzeug.exceptions import HTTPException

from jinshi.ontology.messages import Message, translated
from jinshi.ontology.translations import CHINESE
from jinshi.web.http.language import localized
from jinshi.web.http.negotiation import negotiate

_EXPLANATIONS = {
    404: Message("Nothing is published at this address."),
    410: Message("This record has been withdrawn."),
}


def explain_error(error: HTTPException) -> Response:
    """An error as a page or as plain text.

    The address is never repeated, since someone may have typed an internal number into it.
    """
    explanation = _EXPLANATIONS.get(error.code or 0)
    headers = [header for header in error.get_headers() if header[0] != "Content-Type"]
    if negotiate(request.headers.get("Accept"), ["text/plain", "text/html"]) == "text/html":
        page = render_template(
            "error.html", error=error, message=localized(explanation) if explanation else error.description
        )
        return Response(page, error.code, headers)
    text = translated(explanation, CHINESE) + explanation if explanation else error.description
    return Response(f"{text}\n", error.code, headers, mimetype="text/plain")
