"""Adding a site's own terms and aliases to the code tables."""

import json
import re
from typing import Any

from ..mappings.findings import quoted
from ..mappings.model import Model
from ..mappings.values import digest
from ..ontology.code_tables import LOCAL, CodeTable, Term
from ..ontology.messages import Message, did_you_mean, or_list, sentences
from ..ontology.text import fold, nearest
from ..store.change import Change
from ..store.errors import Refusal

_NOT_TEXT = re.compile("[\x00-\x1f\x7f\ufffe\uffff]")


def table_named(model: Model, name: str) -> CodeTable:
    if name not in model.tables:
        near = nearest(name, model.tables)
        raise Refusal(
            sentences(
                Message("There is no code table {value}.", value=quoted(name)),
                did_you_mean(near) or Message("`jinshi codes list` names them."),
            )
        )
    return model.tables[name]


def add_term(change: Change, table_name: str, label: str, code: str, english: str, broader: str) -> Term:
    table = table_named(change.model, table_name)
    label, code, english = label.strip(), code.strip(), english.strip()
    must_be_free(table, label, *filter(None, [code, english]))
    # The id is permanent, and no later release can ship the same one.
    id_ = LOCAL + (code if re.fullmatch(r"[A-Za-z0-9_-]+", code) else digest(code or label, 8))
    entry = {"code": code, "zh": label, "en": english, "broader": broader and _term(table, broader).id}
    _change(change, table, id_, entry)
    return change.model.tables[table.name].terms[id_]


def add_alias(change: Change, table_name: str, wording: str, alias: str) -> Term:
    table = table_named(change.model, table_name)
    term = _term(table, wording)
    must_be_free(table, alias)
    earlier = json.loads(change.catalogue.additions()).get(table.name, {}).get(term.id, {})
    _change(change, table, term.id, earlier | {"aliases": [*earlier.get("aliases", ()), alias.strip()]})
    return term


def _term(table: CodeTable, wording: str) -> Term:
    if not (term := table.find(wording) or table.terms.get(wording)):
        near = or_list(map(str, table.suggest(wording)[:4]))
        raise Refusal(
            sentences(
                Message("{value} is not in the table {table}.", value=quoted(wording), table=table.name),
                did_you_mean(near),
            )
        )
    return term


def must_be_free(table: CodeTable, *spellings: str) -> None:
    for spelling in spellings:
        if not fold(spelling) or _NOT_TEXT.search(spelling):
            raise Refusal(Message("{value} is not one line of text.", value=quoted(spelling)))
        if taken := table.find(spelling):
            raise Refusal(
                Message(
                    "In the table {table}, {value} means {taken} already.",
                    table=table.name,
                    value=quoted(spelling),
                    taken=taken,
                )
            )


def _change(change: Change, table: CodeTable, id_: str, entry: dict[str, Any]) -> None:
    additions = json.loads(change.catalogue.additions())
    additions.setdefault(table.name, {})[id_] = entry
    change.add_to_code_tables(json.dumps(additions, ensure_ascii=False))
