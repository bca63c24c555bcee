"""Words for the history of a site's added terms and redirects."""

from typing import Any

from jinshi.loader.report import FieldChange
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.extra_revisions import TERM, ExtraRevision
from jinshi.store.catalogue.redirects import decode_redirect
from jinshi.web.desk.context import model
from jinshi.web.http.language import gettext, pick_label


def described_extra(revision: ExtraRevision) -> FieldChange:
    """What was revised, with what it was and what it became."""
    states = (revision.earlier, revision.later)
    if revision.part != TERM:
        kind = model().kinds[Ref.parse(revision.name).kind]
        name = gettext("Redirect from {kind} {key}", kind=pick_label(kind.zh, kind.en), key=Ref.parse(revision.name).id)
        return FieldChange(name, *(state and decode_redirect(revision.name, *state).target.key for state in states))
    name, _, id_ = revision.name.partition("/")
    table = model().tables[name]
    shipped = "" if "zh" in (revision.earlier or revision.later) else str(table.terms.get(id_, id_))
    return FieldChange(
        f"{pick_label(table.zh, table.en)} {shipped}".strip(), *(state and _term(state) for state in states)
    )


def _term(entry: dict[str, Any]) -> str:
    words = [entry.get(name, "") for name in ("code", "zh", "en")]
    words.append(entry.get("broader") and gettext("(under {term})", term=entry["broader"]))
    words.append(entry.get("aliases") and gettext("aliases: {aliases}", aliases="、".join(entry["aliases"])))
    return " ".join(filter(None, words))
