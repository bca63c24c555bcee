from hashlib import sha256

import pytest

from jinshi.mappings.model.model import packaged_model
from jinshi.mappings.records.keys import uri_id
from jinshi.mappings.records.parse_entry import candidate_keys, find_key

MODEL = packaged_model()


def hashed(text):
    return sha256(text.encode()).hexdigest()[:16]


def id_of(kind, **entry):
    key = find_key(MODEL, MODEL.kinds[kind], entry)
    return key and key.ref.id


@pytest.mark.parametrize("key", ["00004", "005.001", "SR_0001-a"])
def test_plain_key_stands_in_the_uri(key):
    assert uri_id(key) == key


@pytest.mark.parametrize("key", ["鼎01", "YM020:BR01", "12/3", "A 1", "50%", "１２", "a\n", ".", ".."])
def test_awkward_key_is_replaced_by_its_digest(key):
    assert uri_id(key) == hashed(key)


def test_digest_is_of_the_composed_text():
    assert uri_id("e\u0301\uf900") == hashed("\u00e9\u8c48")


@pytest.mark.parametrize(
    ("kind", "entry", "id_"),
    [
        ("bronze", {"number": "4"}, "00004"),
        ("bronze", {"number": "00004", "local_number": "7"}, "00004"),
        ("bronze", {"local_number": "00004"}, "local-00004"),
        ("bronze", {"local_number": "中銅651"}, f"local-{hashed('中銅651')}"),
        ("bronze", {"number": "不詳", "local_number": "7"}, "local-7"),
        ("bronze", {"number": "甲", "local_number": "7"}, None),
        ("bronze", {}, None),
        ("bronze-rubbing", {"number": "FSN187730-0001"}, hashed("FSN187730-0001")),
        ("album", {"number": "187730"}, hashed("187730")),
        ("person", {"name": "羅振玉"}, hashed("羅振玉")),
        ("person", {"name": "不詳"}, None),
    ],
)
def test_record_is_known_by_its_first_usable_key(kind, entry, id_):
    assert id_of(kind, **entry) == id_


def test_seal_is_known_by_owner_and_legend_less_line_breaks():
    seal = id_of("seal", owner="馬之龍", legend="寶蘊樓藏器")
    assert seal == id_of("seal", owner="馬之龍", legend="寶蘊樓\n藏器")
    assert seal != id_of("seal", owner="端方", legend="寶蘊樓藏器")


def test_places_of_one_name_are_told_apart_by_what_they_lie_within():
    assert id_of("place", name="小屯", within="河南 安陽") == id_of("place", name="小屯", within="河南　安陽")
    assert id_of("place", name="小屯", within="河南 安陽") != id_of("place", name="小屯", within="山東")


def test_typed_key_may_mean_either_kind_of_number():
    assert [key.ref.id for key in candidate_keys(MODEL, MODEL.kinds["bronze"], " 4 ")] == ["00004", "local-4"]
