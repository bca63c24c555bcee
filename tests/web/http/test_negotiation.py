import pytest
from hypothesis import given, strategies

from jinshi.web.http.negotiation import negotiate

HTML, TURTLE, JSON_LD = OFFERED = ("text/html", "text/turtle", "application/ld+json")


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        # No preference
        (None, HTML),
        ("", HTML),
        ("*/*", HTML),
        ("nonsense", HTML),
        # Lists, and ties
        ("text/turtle", TURTLE),
        ("image/png, application/ld+json", JSON_LD),
        ("application/ld+json, text/turtle", TURTLE),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8", HTML),
        ("image/png", None),
        # Weights
        ("text/turtle;q=0.5, application/ld+json", JSON_LD),
        ("text/turtle;q=0.002, text/html;q=0.001", TURTLE),
        ("text/turtle;q=1.000, text/html;q=0.999", TURTLE),
        ("text/html;q=0, */*", TURTLE),
        ("text/turtle;q=0.000", None),
        ("*/*;q=0", None),
        ("image/gif, *; q=.2, */*; q=.2", HTML),
        # The most specific range decides
        ("application/*", JSON_LD),
        ("text/*;q=0, */*", JSON_LD),
        ("text/*;q=0, text/turtle;q=0.1", TURTLE),
        ("*/*, text/*;q=0.5, text/html;q=0.1", JSON_LD),
        ("text/*, text/html;q=0.9", TURTLE),
        # Spelling
        ("TEXT/Turtle", TURTLE),
        (" text/html ; Q=0.1 ,, text/turtle ;", TURTLE),
        # Parameters that the offer does not state
        ("text/turtle; charset=UTF-8", TURTLE),
        ('application/ld+json;profile="a, text/html;q=0";q=0.5, text/turtle;q=0.4', JSON_LD),
        (r'application/ld+json;profile="a\", text/html"', JSON_LD),
        ("text/html;level=1, text/html;q=0.1, text/turtle;q=0.5", TURTLE),
        ("text/html;level=1;q=0, text/*", HTML),
        # Malformed members
        ("text/html;q=high, text/turtle;q=0.1", TURTLE),
        ("text/html;q=2, text/turtle;q=0.1", TURTLE),
        ("text/html;q=nan, text/turtle;q=0.1", TURTLE),
        ("text/html;q=-1, text/turtle;q=0.1", TURTLE),
        ("*/html, text/html/5, text/turtle", TURTLE),
        ('text/turtle;a="unclosed, text/html', TURTLE),
    ],
)
def test_accept_header_chooses(accept, chosen):
    assert negotiate(accept, OFFERED) == chosen


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("text/plain", "text/plain;format=fixed"),
        ("text/plain;format=flowed", "text/plain;format=flowed"),
        ('text/plain;FORMAT="flowed"', "text/plain;format=flowed"),
        ("text/plain;q=0.7, text/plain;format=fixed;q=0.4", "text/plain;format=flowed"),
        ("text/plain;format=other", None),
        ("text/csv;charset=UTF-8", "text/csv; charset=utf-8"),
        ("text/csv;charset=big5", None),
    ],
)
def test_parameters_that_an_offer_states_must_agree(accept, chosen):
    offered = ["text/plain;format=fixed", "text/plain;format=flowed", "text/csv; charset=utf-8"]
    assert negotiate(accept, offered) == chosen


@pytest.mark.parametrize("accept", [None, "*/*"])
def test_nothing_offered_is_nothing_acceptable(accept):
    assert negotiate(accept, []) is None


@given(strategies.lists(strategies.sampled_from([*OFFERED, *'*/,;="\\ q01.鼎\n'])).map("".join))
def test_any_header_gives_an_offer_or_none(accept):
    assert negotiate(accept, OFFERED) in (*OFFERED, None)
