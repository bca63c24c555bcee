"""The mappings against spec/elements.csv, mark by mark."""

import csv
import re
from collections import defaultdict
from typing import NamedTuple

import pytest

from jinshi.loader.reference.field_descriptions import describe_fields
from jinshi.loader.tables.header_lookup import headers_of
from jinshi.mappings.model.model import packaged_model

MODEL = packaged_model()
SPECIFICATIONS = sorted({kind.spec for kind in MODEL.kinds.values() if kind.spec})
MARKS = ("public", "required", "repeatable", "max_length", "search", "code_table", "default")
SEARCHES = {"simple": "simple_search", "advanced": "advanced_search", "brief": "brief_display"}
AUTOMATIC = {"from the login account": "cataloguer", "today": "today", "now": "now"}
# Only this specification has a form that says which fields are public and searched.
FULLY_MARKED = "bronze-rubbings"
UNSTATED = object()


class Ruling(NamedTuple):
    erratum: int
    value: object
    records: tuple = ()  # where several of a specification's records have the path
    kinds: tuple = ()  # where it holds for the rows of only some of the kinds that have the column


FILE_FACTS = ("編號", "業務種類", "影像類型", "全形／局部", "方向／局部位置")
CATALOGUER = ("記錄識別碼", "編目語文", "編目員/人名", "編目員/單位", "編目員/國家", "編目日期")
RUBBING_FLAGS = [
    f"{group}使用限制" for group in ("", "銘刻/楷定/", "銘刻/釋文/", "銘刻/辨偽/", "保存狀況/", "影像檔案/")
]
RUBBING_CUSTODY = ("典藏資訊/現藏位置", "典藏資訊/排架號", "典藏資訊/入藏方式", "展覽/說明")

# Where spec/errata.md overrules the printed mark.
RULINGS = {
    "bronze-rubbings": {
        ("管理/物件資料/識別號碼", "required"): Ruling(21, False),
        ("管理/物件資料/時代", "required"): Ruling(21, False),
        ("管理/書目資料/出版年月", "required"): Ruling(22, False),
        ("重製/影像資料/銘文影像資料/X-光片/拍攝資訊", "public"): Ruling(26, True),
        ("器物內容/內部成分/微量元素百萬分比", "default"): Ruling(33, "suffix: ppm"),
        ("器物內容/形制/施作技法/描述", "repeatable"): Ruling(35, True),
    },
    "han-slips": {
        **{
            (f"編目紀錄/{path}", "public"): Ruling(5, False)
            for path in ("編目員/姓名", "編目員/單位", "編目員/國家", "編目語言", "編目日期")
        },
        ("媒體檔案/限制／開放", "public"): Ruling(5, False),
        ("媒體檔案/限制／開放", "default"): Ruling(1, "default: 限制"),
        ("合編資料/單件／合編", "default"): Ruling(15, "fixed: 合編", kinds=("slip-set",)),
        ("媒體檔案/影像檔名", "required"): Ruling(5, True),
        ("合編資料/合編子項", "required"): Ruling(5, True),
        **{(f"遺物基本資料/度量/{path}", "repeatable"): Ruling(14, True) for path in ("種類／方式", "完整／殘")},
        # Each is single for one file, and a slip's row lists several files, as an artifact's does.
        **{
            (f"媒體檔案/{path}", "repeatable"): Ruling(47, True, kinds=("slip",))
            for path in ("影像類型", "全形／局部", "方向／局部位置", "檔案格式", "檔案品質級別", "限制／開放")
        },
    },
    "archaeology": {
        **{
            (path, "public"): Ruling(5, False)
            for path in (
                *(f"系統管理段/{name}" for name in CATALOGUER),
                *("典藏記錄段/典藏單位/典藏位置", "典藏記錄段/收藏來源/購買金額", "典藏記錄段/收藏來源/購買金額/幣別"),
                *("調件人/姓名", "調件人/職稱／身份", "調件人/單位／團體", "調件時間", "調件研究意見"),
                "重製段/檔案資訊/限制開放",
            )
        },
        ("重製段/檔案資訊/限制開放", "default"): Ruling(1, "default: 限制"),
        ("系統管理段/編目員/人名", "default"): Ruling(4, "auto: cataloguer"),
        ("系統管理段/編目日期", "default"): Ruling(4, "auto: today"),
        ("系統管理段/記錄類型/內容別", "default"): Ruling(44, UNSTATED),  # Each kind fixes its own.
        # Core fields with one sensible value. The identifier is the key, as a serial would vary with loading order.
        ("系統管理段/記錄類型/組別", "default"): Ruling(43, "default: 考古學"),
        ("系統管理段/編目語文", "default"): Ruling(43, "default: chi"),
        ("系統管理段/記錄識別碼", "default"): Ruling(43, None),
        ("典藏記錄段/典藏單位/名稱", "required"): Ruling(43, False),
        # A site is known by its code, need have no field records, and spans its phases, as a unit does.
        **{
            (path, "required"): Ruling(43, False, kinds=("site",))
            for path in (
                "系統管理段/所屬遺址名稱",
                *(f"典藏記錄段/典藏單位/{n}" for n in ("登錄號", "典藏位置", "國家")),
            )
        },
        ("基本著錄/年代/分期", "required"): Ruling(43, False, kinds=("site", "unit")),
        **{
            (path, "required"): Ruling(43, False, kinds=("person",))
            for path in ("系統管理段/記錄識別碼", "基本著錄/名稱/中文名稱/其它名稱")
        },
        # It is the file that repeats, and an image's own row is one file.
        **{(f"重製段/檔案資訊/{name}", "repeatable"): Ruling(47, False, kinds=("image",)) for name in FILE_FACTS},
        **{
            (path, "repeatable"): Ruling(47, True)
            for path in (
                *("重製段/檔案資訊/限制開放", "形式段/器物尺寸/單位", "形式段/器物重量/單位"),
                *("保存狀況/分析日期/起", "保存狀況/分析日期/迄"),
            )
        },
    },
    "rubbings": {
        **{(path, "public"): Ruling(5, False) for path in (*RUBBING_FLAGS, *RUBBING_CUSTODY)},
        **{(path, "default"): Ruling(1, "default: 限制") for path in RUBBING_FLAGS},
        **{
            (path, "required"): Ruling(5, True)
            for path in ("登錄號", "題名/主要題名", "品名/主要名稱", "影像檔案/圖檔檔名", "叢拓記錄識別碼", "叢拓題名")
        },
        # These follow from the link between a set and its members, and have the marks of that link.
        **{
            (path, mark): Ruling(63, value, ("rubbing",) if path == "叢拓資料" else ("serial",))
            for path in ("叢拓資料", "資料庫類別", "叢拓子項/登錄號", "叢拓子項/拓片題名", "數量")
            for mark, value in (("required", True), ("default", None))
        },
        ("資料庫類別", "code_table"): Ruling(63, None, ("serial",)),
        # One bronze has one holder and one shape, from the authority files that both catalogues share.
        ("收藏機構／現存地點/國名", "code_table"): Ruling(8, None),
        ("器物/器形/名稱", "code_table"): Ruling(8, None),
        ("品名/主要名稱", "default"): Ruling(8, None),
        ("高廣/數值", "default"): Ruling(55, "suffix: cm"),
    },
    "manuscripts": {
        **{
            (path, "public"): Ruling(5, False)
            for path in (
                *("系統紀錄檔/建檔人員", "系統紀錄檔/檔案管理類別", "系統紀錄檔/建檔時間"),
                *("使用限制", "編目釋讀/使用限制", "典藏資料/現藏位置", "典藏資料/排架號"),
                *("典藏資料/入藏方式/價格", "展覽/說明"),
            )
        },
        **{(path, "required"): Ruling(5, True) for path in ("登錄號", "館藏題名")},
        ("影像檔名", "required"): Ruling(5, True, ("page", "image")),
        ("內文資料/影像檔名", "required"): Ruling(5, True),
        ("文書登錄號", "required"): Ruling(2, True, ("page",)),
        ("系統紀錄檔/檔案管理類別", "required"): Ruling(3, True),
        ("系統紀錄檔/建檔人員", "default"): Ruling(4, "auto: cataloguer"),
        ("使用限制", "code_table"): Ruling(7, "br-access", ("image",)),
        ("從屬影像檔名", "default"): Ruling(54, None, ("page",)),
        ("高廣/數值", "default"): Ruling(55, "suffix: cm"),
    },
}
# The reader of these takes the suffix as part of a longer wording, so that the mapping has no need to name it.
SUFFIX_OF_READER = {"inscription.characters": "字", "pixels": "Pixel", "source.pages": "頁"}
# A mapping says how these are typed, which is in the unit that their rule names. It cannot say that a file gives them.
OF_MASTER_FILE = {"影像寬高": "suffix: Pixel", "解析度": "suffix: DPI", "檔案大小": "suffix: MB"}
# A mapping says these in other words. 西曆 is derived by a field beside it, and a unit has no account to come from.
OF_SLIPS = {"合編資料/部件數量": "suffix: 枚", "遺物基本資料/歷史時期/西曆": "", "編目紀錄/編目員/單位": ""}


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module", params=SPECIFICATIONS)
def spec(request):
    return request.param


@pytest.fixture(scope="module")
def elements(reference_dir, spec):
    rows = read_rows(reference_dir / "spec" / "elements.csv")
    return {(row["record"], row["path"]): row for row in rows if row["spec"] == spec}


@pytest.fixture(scope="module")
def printed_tables(reference_dir):
    return {row["code_table"] for row in read_rows(reference_dir / "spec" / "elements.csv")}


@pytest.fixture(scope="module")
def implemented(spec):
    """For each element, every field that implements it: as the reference describes it, and as it is declared."""
    found = defaultdict(list)
    for kind in MODEL.kinds.values():
        declared = {one.key: one.field for one in headers_of(MODEL, kind).fillables}
        for described in describe_fields(MODEL, kind.name):
            for element in described.elements:
                if element["spec"] == spec:
                    found[element["record"], element["path"]].append((described, declared[described.key]))
    return found


def printed_marks(row):
    # Such a row stands for other elements, whose own rows have the marks.
    if row["spec"] == "archaeology" and row["rule"].startswith("cross-reference"):
        return dict.fromkeys(MARKS, UNSTATED)
    default = row["default_or_fixed"]
    if default == "auto: from the master file":
        default = OF_MASTER_FILE[row["path"]]
    if row["spec"] == "han-slips":
        default = OF_SLIPS.get(row["path"], default)
    if counted := re.fullmatch(r"Arabic number \+ (.)", row["rule"]):
        default = default or f"suffix: {counted[1]}"
    how, _, what = default.partition(": ")
    return {
        "public": row["public"] == "Y" or row["spec"] != FULLY_MARKED,
        "required": row["required"] == "Y",
        "repeatable": row["repeatable"] == "Y" if row["repeatable"] else UNSTATED,
        "max_length": int(row["max_length"]) if row["max_length"] else None,
        "search": {name for name, column in SEARCHES.items() if row[column] == "Y"}
        if row["spec"] == FULLY_MARKED
        else UNSTATED,
        "code_table": row["code_table"] or None,
        "default": f"auto: {AUTOMATIC.get(what, what)}" if how == "auto" else default or None,
    }


def declared_marks(described, field, printed_tables):
    suffix = field.parsing.suffix or next((end for key, end in SUFFIX_OF_READER.items() if field.key.endswith(key)), "")
    defaults = {
        "fixed": field.parsing.fixed,
        "default": field.parsing.default,
        "auto": field.parsing.auto,
        "suffix": suffix,
    }
    tables = [described.code_table]
    # A code that a column fixes for the record that it links to, such as the scan method of an image.
    for name, value in field.links.tells:
        told = MODEL.kinds[field.links.names[0]].fields[name].codes if field.links.names else None
        if told and told.name in printed_tables:
            tables.append(told.name)
            defaults["fixed"] = value
    marks = {mark: getattr(described, mark) for mark in MARKS}
    if field.source.spec == "archaeology":
        # A core field is missed with a warning, unless it fills itself.
        marks["required"] = any(
            [
                field.rules.required,
                field.rules.expected,
                field.parsing.default,
                field.parsing.fixed,
                field.parsing.computed,
            ]
        )
    return marks | {
        "search": set(described.search) & SEARCHES.keys(),
        # The tables that Jinshi adds, such as units, stand where the specification has free text.
        "code_table": next((table for table in tables if table in printed_tables), None),
        "default": next((f"{how}: {what}" for how, what in defaults.items() if what), None),
    }


def test_fields_implement_every_element_and_no_other(elements, implemented):
    assert set(implemented) == set(elements)


def test_one_row_of_a_bronze_rubbing_takes_all_99_elements():
    paths = [element["path"] for field in describe_fields(MODEL, "bronze-rubbing") for element in field.elements]
    assert len(paths) == len(set(paths)) == 99


@pytest.mark.parametrize("mark", MARKS)
def test_fields_carry_the_printed_mark_unless_an_erratum_overrules_it(
    spec, elements, implemented, printed_tables, mark
):
    differences = []
    for element, row in elements.items():
        ruling = RULINGS.get(spec, {}).get((row["path"], mark))
        applies = ruling and row["record"] in (ruling.records or (row["record"],))
        for described, field in implemented[element]:
            is_ruled = applies and described.kind in (ruling.kinds or (described.kind,))
            expected = ruling.value if is_ruled else printed_marks(row)[mark]
            if expected is UNSTATED:
                continue
            # A bronze has one name, whose length the specification of bronze rubbings gives.
            if mark == "max_length" and field.source.spec == "bronze-rubbings" != spec:
                continue
            if (found := declared_marks(described, field, printed_tables)[mark]) != expected:
                differences.append(f"{described.kind} {row['path']}: {found}, not {expected}")
    assert differences == []


def test_every_ruling_departs_from_the_print_and_cites_an_erratum(spec, elements, reference_dir):
    errata = re.findall(r"(?m)^([0-9]+)\. ", (reference_dir / "spec" / "errata.md").read_text(encoding="utf-8"))
    for (path, mark), ruling in RULINGS.get(spec, {}).items():
        rows = [row for (record, at), row in elements.items() if at == path and record in (ruling.records or (record,))]
        assert rows
        assert all(printed_marks(row)[mark] != ruling.value for row in rows)
        assert str(ruling.erratum) in errata
