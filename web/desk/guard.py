"""What every request to the desk must pass, and the headers of every answer."""

from flask import Blueprint, Response, abort, current_app, g, render_template, request, session
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import generate_csrf, validate_csrf
from wtforms import ValidationError

from ...store.accounts import Role, accounts
from ...store.errors import Refusal
from ..headers import POLICY
from ..language import t
from .signing_in import ask_to_sign_in
from .staff import LEAST_ROLES, account, catalogue, close_catalogue, desk_page, role_name, said, site

_MOST_FORM_BYTES = 20_000_000


def post_at(desk: Blueprint) -> None:
    desk.before_request(_admit)
    desk.after_request(_keep_private)
    desk.teardown_request(close_catalogue)
    desk.register_error_handler(Refusal, lambda refusal: (render_template("desk/refused.html", refusal=refusal), 409))
    for function in (desk_page, role_name, said):
        desk.add_app_template_global(function)
    desk.context_processor(lambda: {"csrf_token": generate_csrf, "Role": Role, "account": g.get("account")})


def _admit() -> ResponseReturnValue | None:
    if not (known := accounts(catalogue())):
        abort(404)
    signed = (session.get("name"), session.get("stamp"))
    g.account = next((one for one in known if (one.name, one.stamp) == signed and not one.disabled), None)
    request.max_form_memory_size = _MOST_FORM_BYTES
    most_file_mb = max(site().settings.max_file_mb, site().settings.max_image_mb) if g.account else 0
    request.max_content_length = _MOST_FORM_BYTES + most_file_mb * 1_000_000
    least = LEAST_ROLES.get(current_app.view_functions[request.endpoint or ""], Role.ADMINISTRATOR)
    if least and not g.account:
        return ask_to_sign_in()
    if least and account().role < least:
        abort(403, t("此項須由{}以上執行。", "This needs the role {} or above.").format(role_name(least)))
    if request.method not in ("GET", "HEAD", "OPTIONS"):
        try:
            validate_csrf(request.form.get("csrf_token"))
        except ValidationError:
            # The form may be the user's own, from before they last logged in.
            return ask_to_sign_in(400)
    return None


def _keep_private(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    response.headers["Content-Security-Policy"] = f"{POLICY}; frame-ancestors 'none'"
    response.headers["Referrer-Policy"] = "same-origin"
    return response
