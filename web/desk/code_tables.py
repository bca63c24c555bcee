"""The code tables, with the terms and aliases that the site has added."""

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from jinshi.loader.editing import code_tables
from jinshi.ontology.code_tables import LOCAL_PREFIX, CodeTable
from jinshi.store.catalogue.accounts import Role
from jinshi.store.catalogue.extra_revisions import table_history
from jinshi.store.change.change import Change
from jinshi.store.errors import Refusal
from jinshi.web.desk.context import catalogue, changing, close_catalogue, model, needs
from jinshi.web.desk.extra_history import described_extra
from jinshi.web.http.language import gettext

routes = Blueprint("code_tables", __name__, url_prefix="/codes")


@routes.get("/")
@needs(Role.ADMINISTRATOR)
def tables() -> str:
    found = [(table, len(code_tables.site_additions(catalogue(), table))) for table in model().tables.values()]
    return render_template("desk/code_tables.html", tables=found)


@routes.route("/<name>", methods=["GET", "POST"])
@needs(Role.ADMINISTRATOR)
def table(name: str) -> ResponseReturnValue:
    code_table = model().tables.get(name) or abort(404)
    if request.method != "POST":
        return _page(code_table, None)
    try:
        with changing() as change:
            notice = _act(change, name)
            change.commit()
    except Refusal as refusal:
        close_catalogue()
        return _page(model().tables[name], refusal), 409
    flash(notice)
    return redirect(url_for("desk.code_tables.table", name=name), 303)


def _act(change: Change, name: str) -> str:
    term, label, code, english, broader, alias = (
        request.form.get(field, "") for field in ("term", "label", "code", "english", "broader", "alias")
    )
    match request.form.get("action"):
        case "add":
            return gettext("Added {term}.", term=code_tables.add_term(change, name, label, code, english, broader))
        case "alias":
            return gettext(
                "{alias} now means {term}.", alias=alias, term=code_tables.add_alias(change, name, term, alias)
            )
        case "correct":
            corrected = code_tables.correct_term(change, name, term, label, english, broader)
            return gettext("Corrected {term}.", term=corrected)
        case "remove":
            return gettext("Removed {name}.", name=code_tables.remove_term(change, name, term))
        case "remove-alias":
            code_tables.remove_alias(change, name, term, alias)
            return gettext("Removed {name}.", name=alias)
    return abort(400)


def _page(code_table: CodeTable, refusal: Refusal | None) -> str:
    own = code_tables.site_additions(catalogue(), code_table)
    changes = {one.number: one for one in catalogue().changes()}
    return render_template(
        "desk/code_table.html",
        table=code_table,
        own_terms=[term for term in code_table.terms.values() if term.id.startswith(LOCAL_PREFIX)],
        own_aliases=[
            (code_table.terms[id_], alias) for id_, entry in own.items() for alias in entry.get("aliases", ())
        ],
        history=[(changes[one.change], described_extra(one)) for one in table_history(catalogue(), code_table.name)],
        refusal=refusal,
    )
