"""The rule of a template's column, in Chinese and in English."""

from collections.abc import Iterator
from typing import NamedTuple

from ..mappings.model import Model
from ..ontology.code_tables import CodeTable
from .reference import Described

_EXAMPLE_TERMS = 12


class Sentence(NamedTuple):
    zh: str
    en: str


_AUTOMATIC = {
    "cataloguer": Sentence("留空則自動填入編目員。", "If left blank, the cataloguer is filled in."),
    "today": Sentence("留空則自動填入當天日期。", "If left blank, the date is filled in."),
    "now": Sentence("留空則自動填入當時時間。", "If left blank, the time is filled in."),
}
LEGEND = Sentence(
    "紅色欄名為必填，黃色為核心欄位；灰色斜體的欄位不公開。",
    "Red headers are required and yellow ones are core fields. Columns in grey, with italic headers, are internal.",
)


def column_note(model: Model, field: Described, *more: Sentence) -> str:
    rules = [*_need(field), *_wording(model, field), *_repetition(field), *more]
    chinese = "".join(rule.zh for rule in rules)
    english = " ".join(rule.en for rule in rules)
    return f"{field.path}\n{chinese}".strip() + f"\n\n{field.english}\n{english}".rstrip()


def takes_other_wording(table: CodeTable, field: Described) -> bool:
    return bool(table.other or table.grows or field.free_text)


def _need(field: Described) -> Iterator[Sentence]:
    if len(field.keys) > 1:
        yield Sentence(f"{'、'.join(field.keys)}須填其一。", f"One of these is required: {', '.join(field.keys)}.")
    elif field.always_needed:
        yield Sentence("必填。", "Required.")
    elif field.required and not field.filled_in:
        yield Sentence("同組欄位有填寫時必填。", "Required if the rest of its group is given.")
    elif field.expected:
        yield Sentence("核心欄位，留空會有警告。", "A core field: a blank draws a warning.")
    if not field.public:
        yield Sentence("內部欄位，不公開。", "Internal: it is never published.")
    if field.fixed:
        yield Sentence(f"固定為「{field.fixed}」，可留空。", f"Always {field.fixed}. It may be left blank.")
    elif field.default:
        yield Sentence(f"留空則為「{field.default}」。", f"A blank means {field.default}.")
    elif field.auto:
        yield _AUTOMATIC[field.auto]


def _wording(model: Model, field: Described) -> Iterator[Sentence]:
    if field.code_table and not field.fixed:
        yield from _codes(model.tables[field.code_table], field)
    if kinds := [model.kinds[name] for name in field.links]:
        chinese, english = "或".join(kind.zh for kind in kinds), " or ".join(kind.en.lower() for kind in kinds)
        yield Sentence(f"填寫{chinese}的名稱或編號。", f"It names {english}, by name or by number.")
    # The format of a web identifier is the address that it is put into, and not how it is typed.
    if field.format and "://" not in field.format:
        yield Sentence(f"格式：{field.format}。", f"Format: {field.format}.")
    if field.suffix:
        yield Sentence(f"未寫單位時為 {field.suffix}。", f"The unit is {field.suffix} if none is written.")
    if field.example:
        yield Sentence(f"例：{field.example}。", f"Example: {field.example}.")
    if field.max_length:
        yield Sentence(f"每個值以 {field.max_length} 字為限。", f"Keep each value to {field.max_length} characters.")


def _codes(table: CodeTable, field: Described) -> Iterator[Sentence]:
    if not field.coded:
        terms = "、".join(term.zh for term in list(table.terms.values())[:_EXAMPLE_TERMS])
        terms += "…" * (len(table.terms) > _EXAMPLE_TERMS)
        yield Sentence(f"用語見代碼表「{table.zh}」：{terms}。", f"It uses terms of the table {table.en}.")
        return
    yield Sentence(f"填寫代碼表「{table.zh}」的代碼或名稱。", f"Give a code or a label from the table {table.en}.")
    if field.free_text:
        yield Sentence("也可自行填寫。", "Other wording is accepted too.")
    elif takes_other_wording(table, field):
        yield Sentence("表外的用語會保留，並有警告。", "Other wording is kept, with a warning.")


def _repetition(field: Described) -> Iterator[Sentence]:
    if field.grouped:
        yield Sentence(
            "有多組時寫成 (1)… (2)…，同組各欄的編號須一致。",
            "For several, write (1)… (2)…, with the same numbers in each column of the group.",
        )
    elif field.repeatable and field.separator:
        yield Sentence(f"多個值以「{field.separator}」分隔。", f"Separate several values with 「{field.separator}」.")
    elif field.repeatable:
        yield Sentence(
            "多個值各占一行，或寫成 (1)… (2)…。", "Put several values on separate lines, or write (1)… (2)…."
        )
