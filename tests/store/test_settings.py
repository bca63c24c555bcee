import pytest

from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings, replace_base_uri

BASE = "https://data.example.org/bronzes"


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("'base_uri'='http://a' # 註\r\n", 'base_uri = "{}" # 註\r\n'),
        ("[links_out]\n", 'base_uri = "{}"\n[links_out]\n'),
        ('notice = """\nbase_uri = "x"\n"""', 'base_uri = "{}"\nnotice = """\nbase_uri = "x"\n"""'),
    ],
)
def test_new_base_leaves_the_rest_of_the_settings_as_written(written, expected):
    assert replace_base_uri(written, BASE) == expected.format(BASE)


@pytest.mark.parametrize(
    "setting",
    [
        {"external_query_url": "https://curator:secret@store.example.org/query"},
        {"external_update_url": "file:///secret"},
        {"external_auth": "secret"},
        {"external_answers_sparql": True},
        {"external_answers_sparql": "yes"},
        {"trusted_proxy": "*"},
        {"query_cache_mb": -1},
    ],
)
def test_bad_setting_is_refused_by_name(setting):
    with pytest.raises(Refusal, match=next(iter(setting))) as refused:
        Settings(**setting)
    assert "secret" not in str(refused.value)
