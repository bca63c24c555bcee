"""Two people's edits of one row are merged by meaning and by member."""

from itertools import count

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.model import packaged_model
from jinshi.web.desk.forms.three_way_merge import merge_rows

MODEL = packaged_model()
READINGS = "inscriptions[1].readings"
OPEN, SHUT = "開放", "限制"


def merge(kind, base, mine, theirs, side=None):
    headers = headers_of(MODEL, MODEL.kinds[kind])
    clashes = merge_rows(headers, base, mine, theirs, {}).clashes
    return merge_rows(headers, base, mine, theirs, {clash.id: side for clash in clashes if side})


def readings(written):
    """The texts of readings that are written as `text/remark/access`, with spaces between members."""
    return {
        f"{READINGS}[{number}].{name}": text
        for number, member in enumerate(written.split(), 1)
        for name, text in zip(("text", "source.remarks", "access"), member.split("/"), strict=False)
        if text
    }


@pytest.mark.parametrize(
    ("address", "base", "mine", "theirs", "merged"),
    [
        ("bronze.period", "23", "西周晚期", "21", "21"),
        ("bronze.period", "23 西周晚期", "西周晚期", "", ""),
        ("bronze.period", "23", "西周早期", "西周晚期", "西周早期"),
        ("bronze.period", "23", "西周早期", "21 西周早期", "西周早期"),
        ("bronze.number", "4", "2728", "02728", "2728"),
        ("bronze.number", "4", "00004", "281", "281"),
        ("colophons[1].positions", "左上、右下", "右下、左上", "左下", "左下"),
        ("colophons[1].positions", "左上", "左上、右下", "左上、左下", "左上、左下、右下"),
        ("colophons[1].positions", "左上、右下", "右下", "左上、右下、裱邊", "右下、裱邊"),
        ("bronze.name.alternatives", "甲鼎、乙鼎", "丙鼎、甲鼎、乙鼎", "甲鼎、丁鼎", "丙鼎、甲鼎、丁鼎"),
        ("image_access", "", OPEN, SHUT, SHUT),
        ("image_access", OPEN, OPEN, SHUT, SHUT),
        ("image_access", SHUT, OPEN, SHUT, OPEN),
        ("remark", "甲", "", "甲", ""),
        ("remark", "", "乙", "乙", "乙"),
    ],
)
def test_value_that_only_one_has_really_changed_is_taken_without_asking(address, base, mine, theirs, merged):
    found = merge("bronze-rubbing", *({address: text} if text else {} for text in (base, mine, theirs)))
    assert (found.texts.get(address, ""), found.clashes) == (merged, [])


def test_wording_under_other_is_the_same_with_or_without_the_term():
    found = merge("slip", {"materials": "竹、其他、葦"}, {"materials": "竹、葦"}, {"materials": "木"})
    assert (found.texts, found.clashes) == ({"materials": "木"}, [])


@pytest.mark.parametrize(
    ("address", "base", "mine", "theirs"),
    [
        ("bronze.period", "23", "西周早期", "22"),
        ("remark", "甲", "乙", ""),
        ("remark", "", "乙", "丙"),
        ("colophons[1].text", "題記", "\u3000題記", "題跋"),
        ("colophons[1].positions", "左上", "右下", "左下"),
        ("bronze.name.alternatives", "甲鼎、乙鼎", "甲鼎、丙鼎", "甲鼎、丁鼎"),
    ],
)
def test_value_that_both_changed_is_asked_about_and_either_may_stand(address, base, mine, theirs):
    rows = [{address: text} if text else {} for text in (base, mine, theirs)]
    (clash,) = merge("bronze-rubbing", *rows).clashes
    assert (clash.address, clash.mine, clash.theirs) == (address, rows[1], rows[2])
    assert [merge("bronze-rubbing", *rows, side).texts for side in ("mine", "theirs")] == rows[1:]


@pytest.mark.parametrize(
    ("base", "mine", "theirs", "merged"),
    [
        ("甲 乙", "甲 乙 丙", "甲/注 乙", "甲/注 乙 丙"),
        ("甲 乙", "甲 乙 丙", "乙", "乙 丙"),
        ("甲 乙", "甲 乙 丙", "乙 甲", "乙 甲 丙"),
        ("甲 乙", "甲 乙 丙", "甲 乙 丁", "甲 乙 丁 丙"),
        ("甲", "甲 丙", "甲 丙", "甲 丙"),
        ("甲 乙", "甲 乙/注", "乙", "乙/注"),
        ("甲 乙", "甲/注 乙", "乙 甲", "乙 甲/注"),
        ("甲 乙", "甲 乙/注", "丙 甲 乙", "丙 甲 乙/注"),
        ("甲 乙", "甲/注 乙", "丁 乙", "丁/注 乙"),
        ("甲 乙 丙", "乙 丙", "甲 乙", "乙"),
        ("甲 乙", "乙", "乙", "乙"),
        ("甲 甲", "甲 甲/注", "甲/按 甲", "甲/按 甲/注"),
        ("永和九年 乙", "永和九年/注 乙", "乙 永和元年", "乙 永和元年/注"),
        ("永和九年 永和元年", "永和九年 永和元年/注", "永和元年春", "永和元年春/注"),
        ("甲//開放 乙//開放", "乙//開放 甲//開放", "甲//限制 乙//開放", "乙//開放 甲//限制"),
        ("甲//開放 乙", "甲/注/開放 乙", "乙 甲", "乙 甲/注"),
        ("甲 乙", "甲//開放 乙", "乙 甲", "乙 甲//開放"),
        ("永和九年", "永和九年//開放", "永和元年", "永和元年//開放"),
        ("甲", "甲 乙//開放", "甲 丙//限制", "甲 丙//限制 乙//開放"),
    ],
)
def test_changes_to_members_follow_the_member_whoever_saved_first(base, mine, theirs, merged):
    found = merge("rubbing", readings(base), readings(mine), readings(theirs))
    assert (members_in(found.texts), found.clashes, found.left_restricted) == (members_in(readings(merged)), [], [])
    mirrored = merge("rubbing", readings(base), readings(theirs), readings(mine))
    assert sorted(members_in(mirrored.texts)) == sorted(members_in(found.texts))


def members_in(texts):
    found = {}
    for address, text in texts.items():
        member, _, name = address.rpartition("].")
        found.setdefault(int(member.rpartition("[")[2]), []).append((name, text))
    return [sorted(found[number]) for number in sorted(found)]


@pytest.mark.parametrize(("mine", "theirs"), [("乙", "甲/注 乙"), ("甲/注 乙", "乙"), ("乙", "甲//開放 乙")])
def test_removal_against_an_edit_is_asked_about(mine, theirs):
    rows = [readings(written) for written in ("甲 乙", mine, theirs)]
    (clash,) = merge("rubbing", *rows).clashes
    assert (clash.address, clash.is_member, bool(clash.mine)) == (f"{READINGS}[1]", True, mine != "乙")
    for side, row in (("mine", rows[1]), ("theirs", rows[2])):
        assert members_in(merge("rubbing", *rows, side).texts) == members_in(row)


@pytest.mark.parametrize(
    ("base", "mine", "theirs"),
    [
        pytest.param("", "甲//開放", "甲//限制", id="both added it"),
        pytest.param("甲", "甲//開放", "密", id="they put another text in its place"),
        pytest.param("甲", "密", "甲//開放", id="I put another text in its place"),
        pytest.param("甲//開放 乙", "甲/注/開放 乙", "乙 丙//限制", id="they moved and rewrote it"),
        pytest.param("甲//開放 乙", "乙 丙//開放", "甲//限制 乙", id="I moved and rewrote it"),
        pytest.param("甲//開放 甲", "甲/注/開放 甲", "甲", id="it had a restricted twin"),
    ],
)
@pytest.mark.parametrize("side", ["mine", "theirs"])
def test_nothing_is_open_where_it_is_doubtful_which_member_was_restricted(base, mine, theirs, side):
    found = merge("rubbing", readings(base), readings(mine), readings(theirs), side)
    assert OPEN not in found.texts.values()
    assert found.left_restricted or side == "theirs"


def test_two_orders_keep_mine_and_say_so():
    found = merge("rubbing", readings("甲 乙 丙"), readings("乙 甲 丙"), readings("甲 丙 乙"))
    assert (found.texts, found.reordered) == (readings("乙 甲 丙"), [READINGS])


def test_answer_does_not_cover_what_they_wrote_after_it_was_given():
    (first,), (second,) = (merge("rubbing", {}, {"remark": "甲"}, {"remark": text}).clashes for text in "乙丙")
    assert first.id != second.id


# The model gives each member an identity, which the merge must find again from content alone.
MEMBERS = [(outer, inner) for outer in range(3) for inner in (None, 0, 1, 2)]
steps = st.lists(
    st.tuples(st.sampled_from(["edit", "note", "flag", "remove", "first", "add"]), st.sampled_from(MEMBERS)), max_size=4
)


def wording(*identity):
    """Eight characters that no other member's wording has."""
    start = 0x4E00 + 8 * sum(part * 10**place for place, part in enumerate(identity))
    return "".join(map(chr, range(start, start + 8)))


def edited(steps, mark):
    """Three inscriptions of three readings after some steps: {identity: (fields, {identity: fields})}."""
    row = {
        outer: (
            {"position": wording(outer, 9)},
            {inner: {"text": wording(outer, inner), "access": (OPEN, SHUT)[inner % 2]} for inner in range(3)},
        )
        for outer in range(3)
    }
    new = count(3 if mark == "a" else 6)
    for step, (outer, inner) in steps:
        if outer not in row or (inner is not None and inner not in row[outer][1]):
            continue
        group, identity = (row, outer) if inner is None else (row[outer][1], inner)
        fields = group[identity][0] if inner is None else group[identity]
        if step == "remove" and len(group) > 2:
            del group[identity]
        elif step == "first":
            for other in [one for one in group if one != identity]:
                group[other] = group.pop(other)
        elif step == "edit":
            name = "position" if inner is None else "text"
            fields[name] = fields[name][:8] + mark
        elif step == "note":
            fields["remarks" if inner is None else "source.remarks"] = mark
        elif step == "flag" and inner is not None:
            fields["access"] = (SHUT, OPEN)[inner % 2]
        elif step == "add" and (added := next(new)) not in (6 if mark == "a" else 9, 7 if mark == "a" else 10):
            row[outer][1][added] = {"text": wording(outer, added), "access": SHUT}
    return row


def texts_of(row):
    """As a form numbers them: a removal leaves a gap, and so a new member never takes an old one's place."""
    texts = {}
    for outer_number, (fields, inner) in enumerate(row.values(), 1):
        texts |= {f"inscriptions[{outer_number}].{name}": text for name, text in fields.items()}
        number = 0
        for identity, one in inner.items():
            number += 1 if identity < 3 else 10
            texts |= {f"inscriptions[{outer_number}].readings[{number}].{name}": text for name, text in one.items()}
    return texts


def by_identity(texts):
    found = {}
    for address, text in texts.items():
        member, _, name = address.rpartition("].")
        found.setdefault(member, {})[name] = text
    named = {(one.get("text") or one["position"])[:8]: one for one in found.values()}
    assert len(named) == len(found)
    return named


@seed(1)
@settings(max_examples=200, deadline=None, database=None)
@given(steps, steps, st.sampled_from(["mine", "theirs"]))
def test_every_change_of_either_side_is_kept_or_asked_about(my_steps, their_steps, side):
    rows = [texts_of(edited(*one)) for one in (([], ""), (my_steps, "a"), (their_steps, "b"))]
    assert merge("rubbing", rows[0], rows[1], rows[0]).texts == rows[1]
    assert merge("rubbing", rows[0], rows[0], rows[2]).texts == rows[2]
    assert merge("rubbing", rows[0], rows[1], rows[1]).clashes == []
    found = merge("rubbing", *rows, side)
    base, mine, theirs, merged = map(by_identity, (*rows, found.texts))
    clashing = 0
    for identity in mine.keys() & theirs.keys():
        for name in mine[identity] | theirs[identity]:
            was, my, their = (one[identity].get(name) for one in (base, mine, theirs))
            clashing += (both := len({was, my, their}) == 3)
            assert merged[identity].get(name) == (their if my == was or (both and side == "theirs") else my)
    assert len([clash for clash in found.clashes if not clash.is_member]) == clashing
    removals = [clash for clash in found.clashes if clash.is_member]
    asked = "".join(text for clash in removals for text in (*clash.mine.values(), *clash.theirs.values()))
    for identity in mine.keys() ^ theirs.keys():
        is_changed = base.get(identity) != (mine | theirs)[identity]
        if identity in asked:
            assert (identity in merged) == (identity in (mine if side == "mine" else theirs))
        else:
            assert (identity in merged) == is_changed == (identity not in base)
    assert merged.keys() <= mine.keys() | theirs.keys()
    for identity in merged.keys() & theirs.keys():
        if theirs[identity].get("access") == SHUT != base.get(identity, {}).get("access"):
            assert merged[identity]["access"] == SHUT
