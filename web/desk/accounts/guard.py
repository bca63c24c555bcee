"""What every request to the desk must pass, and the headers of every answer."""

from flask import Blueprint, Response, abort, current_app, g, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import validate_csrf
from wtforms import ValidationError

from jinshi.store.catalogue.accounts import SHORTEST_PASSWORD, Role, accounts
from jinshi.store.policy.effect_lines import absent_effects, effect_groups, effect_name
from jinshi.web.desk.accounts.double_submits import (
    answer_if_repeated,
    end_submission,
    keep_answer,
    posted_token,
    stamped_token,
)
from jinshi.web.desk.accounts.login import ask_to_log_in, logged_in_account
from jinshi.web.desk.context import (
    LEAST_ROLES,
    account,
    catalogue,
    close_catalogue,
    desk_page,
    local_time,
    role_name,
)
from jinshi.web.desk.uploads.limits import limit_request, too_large, upload_limit
from jinshi.web.http.headers import POLICY, is_at_desk
from jinshi.web.http.language import gettext, localized


def install_guard(desk: Blueprint) -> None:
    """Puts the guard before every request to the desk, and gives the desk's templates their globals.

    The guard goes by path, so that an address or a method that the desk lacks is answered in the same way.
    """
    desk.before_app_request(lambda: _admit() if is_at_desk() else None)
    desk.after_app_request(lambda response: _keep_private(response) if is_at_desk() else response)
    desk.teardown_app_request(close_catalogue)
    desk.after_request(keep_answer)
    desk.teardown_app_request(end_submission)
    desk.register_error_handler(413, too_large)
    for function in (
        desk_page,
        local_time,
        role_name,
        localized,
        upload_limit,
        effect_groups,
        effect_name,
        absent_effects,
    ):
        desk.add_app_template_global(function)
    desk.context_processor(lambda: {"SHORTEST_PASSWORD": SHORTEST_PASSWORD})
    desk.context_processor(lambda: {"csrf_token": stamped_token, "Role": Role, "account": g.get("account")})


def _admit() -> ResponseReturnValue | None:
    """Checks the log-in, the role and the CSRF token. Gives None if the request may go on."""
    if not (all_accounts := accounts(catalogue())):
        abort(404)
    if request.routing_exception:
        return None
    g.account = logged_in_account(all_accounts)
    limit_request(is_logged_in=bool(g.account))
    if earlier_answer := answer_if_repeated():
        return earlier_answer
    least_role = LEAST_ROLES.get(current_app.view_functions[request.endpoint or ""], Role.ADMINISTRATOR)
    if least_role and not g.account:
        return ask_to_log_in()
    if least_role and account().role < least_role:
        abort(403, gettext("This needs the role {role} or above.", role=role_name(least_role)))
    if request.method not in ("GET", "HEAD", "OPTIONS"):
        try:
            validate_csrf(posted_token())
        except ValidationError:
            # The form may be the user's own, from before they last logged in.
            return ask_to_log_in(400)
    return None


def _keep_private(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    response.headers["Content-Security-Policy"] = f"{POLICY}; frame-ancestors 'none'"
    response.headers["Referrer-Policy"] = "same-origin"
    return response
