import pytest


@pytest.mark.parametrize(
    ("text", "within", "place"),
    [
        ("雲南省楚雄彝族自治州武定縣", "雲南省 楚雄彝族自治州", "武定縣"),
        ("雲南省麗江市玉龍納西族自治縣", "雲南省 麗江市", "玉龍納西族自治縣"),
        ("雲南省昭通市鎮雄縣", "雲南省 昭通市", "鎮雄縣"),
        ("雲南省武定縣萬德鄉萬德村後山", "雲南省 武定縣 萬德鄉 萬德村", "後山"),
        ("廣西壯族自治區隆林各族自治縣", "廣西壯族自治區", "隆林各族自治縣"),
        ("雲南省麗江縣", "雲南省", "麗江縣"),
        ("雲南－麗江－白沙", "雲南 麗江", "白沙"),
        ("雲南 麗江", "雲南", "麗江"),
        ("武定彝區", "", "武定彝區"),
        ("雲南省", "", "雲南省"),
    ],
)
def test_address_is_a_place_within_places(read, text, within, place):
    parsed = read("address", text)
    assert parsed.text == text
    assert parsed.pieces.get("within", "").split() == within.split()
    assert parsed.pieces["place"] == place


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("作者：卡信畢摩刹額", {"role": "作者", "people": ("卡信畢摩刹額",)}),
        ("翻譯者:李霖燦、張琨。", {"role": "翻譯者", "people": ("李霖燦", "張琨")}),
        ("作者：", {"unread": "作者："}),
        ("作者：甲，抄寫者：乙", {"unread": "作者：甲，抄寫者：乙"}),
    ],
)
def test_contribution_is_a_role_and_its_people(read, text, pieces):
    assert read("contribution", text).pieces == pieces


def test_contribution_without_a_role_is_kept_with_a_doubt(read):
    parsed = read("contribution", "李霖燦")
    assert parsed.pieces == {"people": ("李霖燦",)}
    assert "no role" in parsed.warning


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("Brittle. (作者：示例甲)。", {"text": "Brittle.", "authors": ("示例甲",)}),
        ("蟲蛀（作者：示例甲、示例乙）", {"text": "蟲蛀", "authors": ("示例甲", "示例乙")}),
        ("Brittle (see the box).", {"text": "Brittle (see the box)."}),
    ],
)
def test_loose_note_may_end_with_its_author(read, text, pieces):
    assert read("loose note", text).pieces == pieces


@pytest.mark.parametrize("text", ["6732x2197", "6732 × 2197 Pixel", "６７３２*２１９７px"])
def test_pixels_give_the_width_first(read, text):
    parsed = read("pixels", text)
    assert parsed.text == "6732 × 2197 Pixel"
    assert parsed.pieces == {"width": "6732", "height": "2197"}
