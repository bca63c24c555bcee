"""The header of a question, and the values that are put into it."""

import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pyoxigraph import Literal, Store

from jinshi.mappings.model.catalogues import shelves
from jinshi.mappings.model.model import packaged_model
from jinshi.ontology.declarations import DeclarationError
from jinshi.queries import InvalidParameter, named_queries, read_query, result_columns

ECHO = """# 問？
# Asked?
# catalogues: rubbings
# ?name: 名 | Name | 甲
# ?least: 數 | Least | 2
SELECT ?name ?least {
  VALUES ?name { "甲"@zh }
  VALUES ?least { 2 }
}
"""


def echoed(**values):
    return [tuple(solution) for solution in Store().query(read_query("echo", ECHO).with_values(values))]


@given(st.text(min_size=1, max_size=200).map(str.strip).filter(bool))
@example('" } } #')
@example("\\u0022 } } #")
@example("x\n  VALUES ?least { 2 }\ny")
@example("\\1 \\g<0> 𣪘")
def test_any_text_arrives_as_one_literal(text):
    assert echoed(name=text, least="7") == [(Literal(text, language="zh"), Literal(7))]


@pytest.mark.parametrize(("typed", "number"), [("４.５", "4.5"), (" -221 ", "-221"), ("007", "7")])
def test_number_arrives_as_a_number(typed, number):
    [(name, least)] = echoed(least=typed)
    assert name.value == "甲"
    assert least.value == number
    assert least.datatype.value.endswith(("#integer", "#decimal"))


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"least": "2 } #"}, "must be a number"),
        ({"least": "9" * 30}, "must be a number"),
        ({"name": " "}, "needs a value"),
        ({"name": "鼎" * 201}, "at most 200"),
        ({"name": "\udcff"}, "UTF-8"),
        ({"nom": "甲"}, "It has name, least"),
    ],
)
def test_unusable_value_is_refused(values, said):
    with pytest.raises(InvalidParameter, match=said):
        echoed(**values)


@pytest.mark.parametrize(("old", "new"), [("| 甲", "| 乙"), ("名 | Name", "名"), ("VALUES ?name", "VALUES ?other")])
def test_header_that_disagrees_with_its_query_is_refused(old, new):
    with pytest.raises(DeclarationError, match=r"echo\.rq: .*\?name"):
        read_query("echo", ECHO.replace(old, new))


def test_every_question_names_its_catalogues_and_heads_its_columns():
    selected = set()
    for query in named_queries().values():
        assert set() < set(query.catalogues) <= shelves(packaged_model()).keys(), query.name
        assert "lang" not in query.parameters
        projection = re.search(r"(?m)^SELECT .*", query.text)[0]
        selected |= set(re.findall(r"\?(\w+)", re.sub(r"\(.*? AS ", "", projection)))
    assert selected == result_columns().keys()
