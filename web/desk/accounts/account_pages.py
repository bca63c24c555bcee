"""The administrator's pages of accounts, and everyone's own change of password."""

from flask import Blueprint, abort, flash, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from jinshi.ontology.messages import Message
from jinshi.store.catalogue.accounts import (
    Role,
    account_named,
    accounts,
    add_account,
    authenticate,
    change_account,
    existing_account,
)
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.errors import Refusal
from jinshi.web.desk.accounts.throttle import throttle, too_many_attempts
from jinshi.web.desk.context import account, catalogue, changing, needs
from jinshi.web.http.language import gettext, localized

routes = Blueprint("accounts", __name__)


@routes.route("/accounts", methods=["GET", "POST"])
@needs(Role.ADMINISTRATOR)
def listing() -> ResponseReturnValue:
    notice = ""
    if request.method == "POST":
        try:
            with changing() as change:
                add_account(change.catalogue, request.form["name"], request.form["unit"], _role(), _new_password())
                change.describe_account(request.form["name"].strip())
                change.commit()
            flash(gettext("The account is added."))
            return redirect(url_for(".listing"), 303)
        except Refusal as refusal:
            notice = localized(refusal)
    return render_template(
        "desk/accounts/accounts.html", accounts=accounts(catalogue()), notice=notice
    ), 422 if notice else 200


@routes.route("/account", methods=["GET", "POST"])
@needs(Role.ADMINISTRATOR)
def edit() -> ResponseReturnValue:
    """Shows or changes one account. The name is a parameter, since one such as `..` could be no part of a path."""
    shown, notice = account_named(catalogue(), request.args.get("name", "")) or abort(404), ""
    if request.method == "POST":
        shown = shown._replace(unit=request.form["unit"], role=_role(), disabled="disabled" in request.form)
        try:
            with changing() as change:
                password = _new_password() or None
                change_account(change.catalogue, shown.name, shown.unit, shown.role, password, shown.disabled)
                change.describe_account(shown.name)
                if not any(
                    other.role == Role.ADMINISTRATOR and not other.disabled for other in accounts(change.catalogue)
                ):
                    raise Refusal(gettext("This is the last administrator. Appoint another first."))
                change.commit()
                if shown.name == account().name and password:
                    _stay_logged_in(change.catalogue)
            flash(gettext("Saved."))
            demoted = shown.name == account().name and shown.role < Role.ADMINISTRATOR
            return redirect(url_for("desk.records.home" if demoted else ".listing"), 303)
        except Refusal as refusal:
            notice = localized(refusal)
    return render_template("desk/accounts/account.html", shown=shown, notice=notice), 422 if notice else 200


@routes.route("/password", methods=["GET", "POST"])
@needs(Role.CATALOGUER)
def password() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("desk/accounts/password.html")
    # Whoever finds a desk left logged in must not be able to guess at leisure.
    if not throttle().admits(account().name):
        notice, headers = too_many_attempts()
        return render_template("desk/accounts/password.html", notice=notice), 429, headers
    try:
        if not authenticate(catalogue(), account().name, request.form["old_password"]):
            raise Refusal(gettext("The present password is wrong."))
        throttle().forgive(account().name)
        with changing() as change:
            change_account(change.catalogue, account().name, password=_new_password())
            change.describe_account(account().name)
            change.commit()
            _stay_logged_in(change.catalogue)
    except Refusal as refusal:
        return render_template("desk/accounts/password.html", notice=localized(refusal)), 422
    flash(gettext("The password is changed, and every other browser is logged out."))
    return redirect(url_for("desk.records.home"), 303)


def _role() -> Role:
    return Role.__members__.get(request.form["role"].upper()) or abort(400)


def _new_password() -> str:
    if request.form["password"] != request.form["password_again"]:
        raise Refusal(Message("The two passwords differ."))
    return request.form["password"]


def _stay_logged_in(changed: Catalogue) -> None:
    session["stamp"] = existing_account(changed, account().name).stamp
