"""Finds the messages in Python and in templates, and brings a catalogue up to date with them."""

import ast
from collections.abc import Collection, Iterable, Iterator
from io import BytesIO
from pathlib import Path
from typing import IO, Any

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_file
from babel.messages.pofile import read_po, write_po
from jinja2.ext import babel_extract

from jinshi.ontology.translations import LABEL, language_tag

_KEYWORDS: dict[str, Any] = {
    **{name: DEFAULT_KEYWORDS[name] for name in ("_", "gettext", "ngettext", "pgettext", "npgettext")},
    "Message": {1: (1,), 2: (1, (2, "c"))},
}
_HEADER = """\
{comment}
msgid ""
msgstr ""
"Language: {locale}\\n"
"Plural-Forms: {plural_forms}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"

"""
_FIRST_COMMENT = "# The messages of Jinshi. See docs/contributor/translating.md, and say here who translated them."


def extracted(root: Path, folders: Iterable[str]) -> Catalog:
    """The messages by file, and within a file as they come."""
    messages = Catalog()
    names = (path.relative_to(root).as_posix() for folder in folders for path in (root / folder).rglob("*"))
    for name in sorted(name for name in names if name.endswith((".py", ".html")) and "/node_modules/" not in name):
        method: Any = _python_calls if name.endswith(".py") else babel_extract
        found = extract_from_file(method, root / name, _KEYWORDS, options={"silent": "false"})
        for _, wording, _, context in sorted(found, key=lambda one: one[0]):
            messages.add(wording, locations=[(name, 0)], context=context)
    return messages


def updated(path: Path, messages: Catalog, labels: Iterable[str] = ()) -> str:
    """The text of a catalogue that has just these messages. Labels that a translator has added are kept."""
    with path.open(encoding="utf-8-sig") as file:
        old = read_po(file, abort_invalid=True)
    locale = language_tag(path.stem, old.locale_identifier).replace("-", "_")
    is_new = (old.locale_identifier or "") != locale
    new = Catalog(locale)
    if not is_new:
        new.mime_headers = [("Plural-Forms", old.plural_forms)]
    for message in filter(lambda one: one.id, messages):
        new[message.id] = message.clone()
    for label in sorted({*labels, *(str(one.id) for one in old if one.context == LABEL and one.string)}):
        new.add(label, context=LABEL)
    for entry in filter(lambda one: one.id, new):
        # Babel guesses at these flags, differently from one release to the next.
        entry.flags = set()
        if (kept := old.get(entry.id, entry.context)) and kept.pluralizable == entry.pluralizable:
            entry.string, entry.user_comments, entry.flags = kept.string, kept.user_comments, kept.flags & {"fuzzy"}
    written = BytesIO()
    write_po(written, new, width=0, omit_header=True, include_lineno=False)
    comment = _FIRST_COMMENT if is_new else old.header_comment
    header = _HEADER.format(comment=comment, locale=locale, plural_forms=new.plural_forms)
    return f"{header}{written.getvalue().decode().rstrip()}\n".lstrip()


def _python_calls(
    file: IO[bytes], keywords: Collection[str], comment_tags: object, options: object
) -> Iterator[tuple[int, str, tuple[str | None, ...], list[str]]]:
    """An extraction method for Babel. Its own misses a call in an f-string, and runs `"a" if x else "b"` together."""
    for call in ast.walk(ast.parse(file.read())):
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id in keywords and call.args:
            first, *rest = call.args
            for choice in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                yield call.lineno, call.func.id, tuple(map(_literal, (choice, *rest))), []


def _literal(node: ast.expr) -> str | None:
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None
