import ast
import pickle
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest
import rdflib
from babel.messages.pofile import read_po
from jinja2 import Environment, nodes
from rdflib.namespace import SH

from jinshi.cli.generate import SOURCE_FOLDERS, translation_files
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.messages import Message, bilingual, comma_list, or_list, packed, sentences, translated, unpacked
from jinshi.ontology.translations import FOLDER, fits, placeholders

ROOT = Path(__file__).parents[2]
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
    *("cli/generate.py", "ontology/translations/", "loader/reference/field_pages.py"),
)
SENTENCE = re.compile(r"[a-z]{2} [a-z].*\S\.\Z", re.DOTALL)
WORDS = re.compile("[a-z]{2} [a-z]{2}")
CHINESE = re.compile("[\u3001-\u9fff\uff00-\uffef]")
# How many of a function's first arguments are wordings or a context.
TRANSLATING = {"Message": 2, "_": 1, "gettext": 1, "pgettext": 2, "ngettext": 2, "npgettext": 3}
PICKING = ("bilingual", "pick_label")
# These have Chinese as data, which no translation may change: the names of published terms, and the default title.
WITH_PAIRS = ("store/derive/vocabularies.py", "store/settings.py", "web/harvest/oai/lido.py")


def files(pattern):
    paths = (path for folder in SOURCE_FOLDERS for path in sorted((ROOT / folder).rglob(pattern)))
    named = {path.relative_to(ROOT).as_posix(): path for path in paths if "node_modules" not in path.parts}
    return {name: path.read_text(encoding="utf-8") for name, path in named.items() if "/vendor/" not in name}


@cache
def sources():
    return {file: ast.parse(text) for file, text in files("*.py").items()}


@cache
def templates():
    return {file: Environment().parse(text) for file, text in files("*.html").items()}


@cache
def entries(language):
    with (FOLDER / f"{language}.po").open(encoding="utf-8") as file:
        return [entry for entry in read_po(file, abort_invalid=True) if entry.id]


def forms(text):
    return (text,) if isinstance(text, str) else text


def is_call(node, *names):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in names


def wordings():
    """Each with its place, and the names of the arguments that it is given. A wording that is no literal is None."""
    for file, tree in sources().items():
        for call in (node for node in ast.walk(tree) if is_call(node, *TRANSLATING)):
            given = {keyword.arg for keyword in call.keywords} | counted(call.func.id)
            for one in call.args[: TRANSLATING[call.func.id]]:
                for choice in (one.body, one.orelse) if isinstance(one, ast.IfExp) else (one,):
                    yield choice.value if isinstance(choice, ast.Constant) else None, f"{file}:{call.lineno}", given
    for file, tree in templates().items():
        for call in tree.find_all(nodes.Call):
            if (name := getattr(call.node, "name", "")) in TRANSLATING:
                given = {keyword.key for keyword in call.kwargs} | counted(name)
                for one in call.args[: TRANSLATING[name]]:
                    yield one.value if isinstance(one, nodes.Const) else None, f"{file}:{call.lineno}", given


def counted(function):
    return {"count"} if function.startswith("n") else set()


def literal_text(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return "".join(part.value for part in parts if isinstance(part, ast.Constant) and isinstance(part.value, str))


def is_pair(node):
    """Chinese beside English words, in a call or a tuple, or anything but data given to a function that picks."""
    if is_call(node, *PICKING):
        return all(isinstance(one, ast.Constant) for one in node.args) or any(
            re.search("[a-z\u4e00-\u9fff]", literal_text(one)) for one in node.args
        )
    given = node.args if isinstance(node, ast.Call) else node.elts if isinstance(node, ast.Tuple) else ()
    if isinstance(node, ast.IfExp):
        given = (node.body, node.orelse)
    texts = [literal_text(one) for one in given]
    english = [text for text in texts if text.isascii() and re.search("^[A-Z][a-z]+|[a-z]{2} [a-z]{2}", text)]
    return bool(english) and any(CHINESE.search(text) and not WORDS.search(text) for text in texts)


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


def test_catalogues_have_every_message_and_no_other():
    generated = translation_files(packaged_model())
    assert FOLDER / "zh.po" in generated
    stale = [path.name for path, text in generated.items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "Run `make generate`."


def test_every_message_is_translated_into_chinese():
    missing = [entry.id for entry in entries("zh") if entry.fuzzy or not all(forms(entry.string))]
    assert missing == [], "Translate these in ontology/translations/zh.po."


@pytest.mark.parametrize("language", [path.stem for path in FOLDER.glob("*.po")])
def test_translations_have_the_placeholders_of_their_messages(language):
    assert [
        form
        for entry in entries(language)
        for form in forms(entry.string)
        if form and not fits(form, forms(entry.id)[-1], "count" if entry.pluralizable else "")
    ] == []


def test_every_wording_is_a_literal_that_extraction_finds():
    unseen = [place for wording, place, _ in wordings() if wording is None]
    assert [place for place in unseen if not place.startswith("ontology/messages.py:")] == []


def test_every_placeholder_has_a_name_and_is_given_an_argument():
    assert [
        (place, wording)
        for wording, place, given in wordings()
        if wording and ({name for name, _, _ in placeholders(wording)} - given or re.search("%[ds(]", wording))
    ] == []


def test_python_has_no_inline_pair_of_chinese_and_english():
    assert [
        f"{file}:{node.lineno}"
        for file, tree in sources().items()
        for node in ast.walk(tree)
        if file not in WITH_PAIRS and is_pair(node)
    ] == [], "Write the English as a Message or with gettext(), and translate it in zh.po."


def test_templates_and_scripts_have_no_chinese_wording():
    texts = [(file, re.sub(r"(?m)(^| )// .*", "", text)) for file, text in files("*.js").items()]
    for file, tree in templates().items():
        texts += [(file, one.data) for one in tree.find_all(nodes.TemplateData)]
        # An English message may give an example in Chinese.
        texts += [(file, str(one.value)) for one in tree.find_all(nodes.Const) if not WORDS.search(str(one.value))]
    assert [(file, text) for file, text in texts if re.search("[\u4e00-\u9fff]", text)] == []


def test_no_template_hides_gettext_behind_a_variable():
    assert [
        f"{file}:{name.lineno}"
        for file, tree in templates().items()
        for name in tree.find_all(nodes.Name)
        if name.name == "_" and name.ctx != "load"
    ] == []


def test_no_sentence_for_cataloguers_is_plain_text():
    # What web/ answers to programs, as over OAI-PMH, is in English.
    checked = {file: tree for file, tree in sources().items() if not file.startswith((*IN_ENGLISH_ONLY, "web/"))}
    found = {file: list(bare_sentences(tree)) for file, tree in checked.items()}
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
    assert translated(carry(comma_list("甲乙")), "zh") == "甲、乙"


def test_message_packed_by_an_earlier_release_is_translated():
    separator = '["{en}", {"en": ", ", "zh": "、"}]'
    names = f'["{{part0}}{{separator}}{{part1}}", {{"separator": {separator}, "part0": "甲", "part1": "乙"}}]'
    message = unpacked(f'["{{field}} is required.", {{"field": {names}}}]')
    assert (message, translated(message, "zh")) == ("甲, 乙 is required.", "必須填寫甲、乙。")


def test_chinese_puts_no_space_between_however_many_sentences():
    many = sentences("", *[Message("{field} is required.", field="甲")] * 2000)
    assert many == " ".join(["甲 is required."] * 2000)
    assert translated(unpacked(packed(many)), "zh") == "必須填寫甲。" * 2000


def test_value_that_reads_like_a_message_is_not_translated():
    assert translated(unpacked(packed("is not a number.")), "zh") == "is not a number."
    assert translated(Message("{field} is required.", field="error"), "zh") == "必須填寫error。"
