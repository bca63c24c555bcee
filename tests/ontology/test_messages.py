import ast
import pickle
import re
from collections import Counter
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
import rdflib
from rdflib.namespace import SH

from jinshi.ontology.messages import Message, bilingual, or_list, packed, translated, translations, unpacked

ROOT = Path(__file__).parents[2]
FOLDERS = ("cli", "loader", "mappings", "ontology", "shapes", "store")
# These speak to whoever edits the mappings or writes queries, or they write documents.
IN_ENGLISH_ONLY = (
    *(
        "mappings/model/read_fields.py",
        "mappings/model/declaration_checks.py",
        "mappings/model/model.py",
        "mappings/model/crm_paths.py",
        "mappings/model/field_terms.py",
    ),
    *("ontology/code_tables.py", "ontology/declarations.py", "shapes/derive.py", "store/sparql/"),
    *("cli/generate.py", "loader/reference/field_pages.py"),
)
SENTENCE = re.compile(r"[a-z]{2} [a-z].*\S\.\Z", re.DOTALL)


@cache
def sources():
    paths = (path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py")))
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def is_call(node, *names):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in names


def wordings():
    """Each with its file, and the names of the arguments that it is given."""
    for file, tree in sources().items():
        for call in (node for node in ast.walk(tree) if is_call(node, "Message")):
            first = call.args[0]
            for choice in (first.body, first.orelse) if isinstance(first, ast.IfExp) else (first,):
                if isinstance(choice, ast.Constant):
                    yield choice.value, file, {keyword.arg for keyword in call.keywords}
                else:
                    assert file == "ontology/messages.py", f"{file}:{call.lineno}: a wording must be a plain literal"


def placeholders(wording):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(wording) if name is not None}


def bare_sentences(node):
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_help = isinstance(node, ast.keyword) and node.arg in ("help", "metadata")
    is_logged = isinstance(node, ast.Call) and ast.unparse(node.func).startswith("logging.")
    if is_docstring or is_help or is_logged or is_call(node, "Message", "bilingual", "_setting", "DeclarationError"):
        return
    if isinstance(node, ast.JoinedStr | ast.Constant):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(str(part.value) if isinstance(part, ast.Constant) else "it" for part in parts)
        # With a 。 it is in both languages already.
        if SENTENCE.search(text) and "。" not in text:
            yield f"{node.lineno}: {text}"
        return
    for child in ast.iter_child_nodes(node):
        yield from bare_sentences(child)


def test_every_message_has_a_translation_and_every_translation_a_message():
    used = {wording for wording, _, _ in wordings()}
    assert sorted(used - translations().keys()) == [], "Add these to ontology/messages.zh.toml."
    assert sorted(translations().keys() - used) == [], "Remove these from ontology/messages.zh.toml."


def test_translations_have_the_placeholders_of_their_messages():
    assert [en for en, zh in translations().items() if placeholders(en) != placeholders(zh)] == []


def test_every_placeholder_is_given_an_argument():
    assert [wording for wording, _, given in wordings() if {name for name, _ in placeholders(wording)} - given] == []


def test_no_sentence_for_cataloguers_is_plain_text():
    found = {
        file: list(bare_sentences(tree)) for file, tree in sources().items() if not file.startswith(IN_ENGLISH_ONLY)
    }
    assert {file: lines for file, lines in found.items() if lines} == {}, "Make each of these a Message."


def test_every_shape_gives_its_message_in_both_languages():
    shapes = rdflib.Graph()
    for path in (ROOT / "shapes" / "published-rules.ttl", *(ROOT / "shapes" / "rules").glob("*.ttl")):
        shapes.parse(path)
    found = {
        shape: Counter(text.language for text in shapes.objects(shape, SH.message))
        for shape in shapes.subjects(SH.message)
    }
    assert found
    assert [str(shape) for shape, languages in found.items() if languages != {"en": 1, "zh": 1}] == []


@pytest.mark.parametrize(
    "carry",
    [
        lambda message: pickle.loads(pickle.dumps(message)),
        lambda message: unpacked(packed(message)),
        lambda message: str(ValueError(message)),
    ],
    ids=["process", "database", "exception"],
)
def test_message_can_be_translated_after_it_has_travelled(carry):
    message = carry(Message("{field} is required.", field=or_list([bilingual("Period", "時代"), "{0}"])))
    assert (message, translated(message, "zh")) == ("Period or {0} is required.", "必須填寫時代或{0}。")


def test_value_that_reads_like_a_message_is_not_translated():
    assert translated(unpacked(packed("is not a number.")), "zh") == "is not a number."
    assert translated(Message("{field} is required.", field="error"), "zh") == "必須填寫error。"
