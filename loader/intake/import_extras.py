"""Adds to a site the extras that internal exports hold beside their rows, before any row is read."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from jinshi.loader.editing.code_tables import require_table, require_unused_spellings
from jinshi.loader.report import Place, Problem
from jinshi.loader.sheets.read_file import read_sheets
from jinshi.loader.tables.extras import EXTRA_COLUMNS, Extra, extras_part_of, read_sheet_extras
from jinshi.loader.tables.json_lines import is_json_lines, read_line_extras
from jinshi.mappings.records.findings import Severity, quoted
from jinshi.mappings.records.keys import depends_on_secret
from jinshi.mappings.records.parse_context import AliasTarget
from jinshi.mappings.records.parse_entry import find_key
from jinshi.ontology.code_tables import LOCAL_PREFIX, with_additions
from jinshi.ontology.messages import Message, comma_list
from jinshi.ontology.namespaces import Ref
from jinshi.store.catalogue.redirects import read_moves, read_redirects
from jinshi.store.change.change import Change
from jinshi.store.derive.records import record_name
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_OPTIONAL = ("code", "en", "broader")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


class ImportedExtras(NamedTuple):
    """The outcome of importing the extras of a load's files."""

    added: int
    problems: list[Problem]
    files_with_extras: set[Path]
    unreadable: set[Path]
    """The files that were refused whole, which need not be reported twice."""


def import_extras(paths: Iterable[Path], change: Change, settings: Settings, encoding: str | None) -> ImportedExtras:
    """Adds the extras of these files to a change.

    All files are looked through first, since a redirect in one decides the key of a row in another.
    """
    extras, problems, files_with_extras, unreadable = [], [], set(), set()
    for path in paths:
        try:
            if found := _read_extras(path, settings, encoding):
                extras += found
                files_with_extras.add(path)
        except Refusal as refusal:
            problems.append(Problem.error(Place(str(path)), str(refusal)))
            unreadable.add(path)
    if not extras:
        return ImportedExtras(0, problems, files_with_extras, unreadable)
    importer = _ExtrasImporter(change)
    problems += importer.add(extras)
    return ImportedExtras(importer.added, problems, files_with_extras, unreadable)


def _read_extras(path: Path, settings: Settings, encoding: str | None) -> list[Extra]:
    if is_json_lines(path):
        return list(read_line_extras(path, settings, encoding))
    sheets = read_sheets(path, settings, encoding) if path.suffix.lower() in _WORKBOOKS else ()
    return [
        one for sheet in sheets if (part := extras_part_of(sheet)) for one in read_sheet_extras(str(path), sheet, part)
    ]


class _ExtrasImporter:
    """Adds what a site lacks, and refuses whatever would replace what it has."""

    def __init__(self, change: Change) -> None:
        self.added = 0
        self._change = change
        self._tables = dict(change.model.tables)
        self._additions = json.loads(change.catalogue.additions())
        self._context = change.parse_context()
        self._redirects = {str(one.old): str(one.new) for one in read_redirects(change.catalogue)}
        self._moves = read_moves(change.catalogue)

    def add(self, extras: list[Extra]) -> list[Problem]:
        steps = {"term": self._term, "alias": self._alias, "redirect": self._redirect, "move": self._move}
        problems, foreign = self._compare_secrets(extras)
        for part, step in steps.items():
            for extra in (extra for extra in extras if extra.part == part):
                try:
                    if extra.place.file in foreign and (problem := self._foreign_digest(extra)):
                        problems.append(problem)
                    else:
                        self.added += step(*_columns(extra))
                except Refusal as refusal:
                    problems.append(Problem.error(extra.place, str(refusal)))
            # Once for them all, since the model is read again. A key may use an added term.
            if part == "alias" and self.added:
                self._change.add_to_code_tables(json.dumps(self._additions, ensure_ascii=False))
        return problems

    def _compare_secrets(self, extras: list[Extra]) -> tuple[list[Problem], set[str]]:
        """Gives a problem for each fingerprint of another secret, and the files whose digests are not this site's."""
        secret = self._change.model.key_secret
        problems, foreign, named = [], set(), set()
        for extra in (extra for extra in extras if extra.part == "secret"):
            named.add(extra.place.file)
            try:
                (fingerprint,) = _columns(extra)
            except Refusal as refusal:
                problems.append(Problem.error(extra.place, str(refusal)))
                continue
            if not secret:
                message = Message(
                    "This file is from a site with a secret, and this site has none. Records with internal keys get "
                    "other URIs here, from which the keys can be recovered. `jinshi init --secret-from` makes a site "
                    "with the same URIs."
                )
            elif fingerprint != secret.fingerprint:
                message = Message(
                    "This file is from a site with another secret, so records with internal keys get other URIs "
                    "here. `jinshi init --secret-from` makes a site with the same URIs."
                )
            else:
                continue
            problems.append(Problem.at(extra.place, Severity.WARNING, message))
            foreign.add(extra.place.file)
        return problems, foreign | ({extra.place.file for extra in extras} - named if secret else set())

    def _foreign_digest(self, extra: Extra) -> Problem | None:
        """The problem with a redirect or move that names a record by a digest which this site would not give it.

        The key behind a digest is not in the file, so it cannot be digested again. A move is only left out: keeping
        a plain digest, even as a withdrawn URI, would publish what the secret hides. A redirect decides which rows
        describe one record, so leaving it out is for the operator to decide.
        """
        if extra.part not in ("redirect", "move"):
            return None
        source, target, *rest = _columns(extra)
        if not any(depends_on_secret(self._change.model, self._ref(text)) for text in (source, target)):
            return None
        if extra.part == "move":
            message = Message(
                "The move from {source} is left out, since this site makes other URIs of internal keys.", source=source
            )
            return Problem.at(extra.place, Severity.WARNING, message)
        if depends_on_secret(self._change.model, new := self._ref(target)):
            with suppress(Refusal):
                # Its key gives its digest here, so the file only lacks its fingerprint.
                self._alias_target(new, rest[1], renamed=False)
                return None
        message = Message(
            "This redirect knows its old key only by a digest, and this site does not have the same secret as the "
            "file's. Load the file into a site that does; or remove the redirect, and afterwards repeat the "
            "`jinshi {how}` if a row still has the old key.",
            how="merge" if rest[0] == "merge" else "rename",
        )
        return Problem.error(extra.place, message, source)

    def _term(self, name: str, id_: str, code: str, zh: str, en: str, broader: str) -> bool:
        table = self._tables[require_table(self._change.model, name).name]
        if not re.fullmatch(f"{LOCAL_PREFIX}[A-Za-z0-9_-]+", id_):
            raise Refusal(
                Message(
                    "{value} is not the id of an added term, which is like {local}a1.",
                    value=quoted(id_),
                    local=LOCAL_PREFIX,
                )
            )
        if term := table.terms.get(id_):
            if (term.code, term.zh, term.en, term.broader) != (code, zh, en, broader):
                raise Refusal(
                    Message(
                        "In the table {name}, this site has another term with the id {id}: {term}.",
                        name=name,
                        id=id_,
                        term=term,
                    )
                )
            return False
        require_unused_spellings(table, zh, *filter(None, [code, en]))
        if broader and broader not in table.terms:
            raise Refusal(
                Message(
                    "The table {name} has no term with the id {value} for {zh} to stand under.",
                    name=name,
                    value=quoted(broader),
                    zh=zh,
                )
            )
        entry = {"code": code, "zh": zh, "en": en, "broader": broader}
        self._additions.setdefault(name, {})[id_] = entry
        self._tables[name] = with_additions(table, {id_: entry})
        return True

    def _alias(self, name: str, id_: str, alias: str) -> bool:
        table = self._tables[require_table(self._change.model, name).name]
        if id_ not in table.terms:
            raise Refusal(Message("The table {name} has no term with the id {value}.", name=name, value=quoted(id_)))
        if table.find(alias) == table.terms[id_]:
            return False
        require_unused_spellings(table, alias)
        self._additions.setdefault(name, {}).setdefault(id_, {}).setdefault("aliases", []).append(alias)
        self._tables[name] = with_additions(table, {id_: {"aliases": [alias]}})
        return True

    def _redirect(self, source: str, target: str, how: str, fields: Any) -> bool:
        old, new = self._ref(source), self._ref(target)
        if how not in ("rename", "merge"):
            raise Refusal(Message("A redirect is by rename or by merge, and not by {value}.", value=quoted(how)))
        if old.kind != new.kind:
            raise Refusal(Message("A {kind} cannot become a {other}.", kind=old.kind, other=new.kind))
        alias_target = self._alias_target(new, fields, how == "rename")
        if _has_already(self._redirects, source, target):
            return False
        catalogue = self._change.catalogue
        if catalogue.current(old) or old in self._context.aliases or record_name(catalogue, old):
            raise Refusal(
                Message(
                    "The file says that {old} has become {key}, but this site still uses {old}. If they are one "
                    "{kind}, use `jinshi {how}` first.",
                    old=old,
                    key=alias_target.key,
                    kind=old.kind,
                    how=how,
                )
            )
        reached, visited = target, {source}
        while reached not in visited and reached in self._redirects:
            visited.add(reached)
            reached = self._redirects[reached]
        if reached == source:
            raise Refusal(Message("A redirect from {old} to {new} would lead in a circle.", old=old, new=new))
        self._redirects[source] = target
        self._change.import_redirect(old, new, alias_target)
        return True

    def _move(self, source: str, target: str) -> bool:
        old, new = self._ref(source), self._ref(target)
        if _has_already(self._moves, source, target):
            return False
        self._moves[source] = target
        self._change.import_move(old, new)
        return True

    def _ref(self, text: str) -> Ref:
        ref = Ref.parse(text)
        if ref.kind not in self._change.model.kinds or not re.fullmatch(r"(?!\.+$)[A-Za-z0-9._~-]+", ref.id):
            raise Refusal(
                Message("{value} is not the end of a record's URI, such as bronze/00004.", value=quoted(text))
            )
        return ref

    def _alias_target(self, new: Ref, fields: Any, renamed: bool) -> AliasTarget:
        model = self._change.model
        kind = model.kinds[new.kind]
        if isinstance(fields, str):
            with suppress(ValueError, RecursionError):
                fields = json.loads(fields)
        key = None
        if isinstance(fields, dict) and all(name in kind.key_fields and _is_text(fields[name]) for name in fields):
            key = find_key(model, kind, fields)
        if not key or key.ref != new:
            raise Refusal(Message("The key of this redirect is not that of {new}.", new=new))
        return AliasTarget(key.text, key.entry, renamed)


def _columns(extra: Extra) -> Iterator[Any]:
    columns = EXTRA_COLUMNS[extra.part]
    for name in extra.values:
        if name not in columns:
            raise Refusal(Message("{value} is none of {names}.", value=quoted(name), names=comma_list(columns)))
    for name in columns:
        value = extra.values.get(name)
        if value in (None, "") and name in _OPTIONAL:
            yield ""
        elif _is_text(value) or (name == "key" and value):
            yield value.strip() if isinstance(value, str) else value
        else:
            raise Refusal(Message("This {part} needs text for {value}.", part=extra.part, value=quoted(name)))


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and bool(value.strip()) and not re.search("[\ud800-\udfff]", value)


def _has_already(leads: Mapping[str, str], source: str, target: str) -> bool:
    if leads.get(source, target) != target:
        raise Refusal(
            Message(
                "The file leads {source} to {target}, but it leads to {leads} already.",
                source=source,
                target=target,
                leads=leads[source],
            )
        )
    return source in leads
