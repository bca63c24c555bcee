"""One result of an analysis of the metal: an element's share, or a ratio of isotopes."""

import re
from decimal import Decimal

from jinshi.mappings.readers.text.normalize import clean_text, half_width
from jinshi.mappings.readers.text.numbers import EXACT, NUMBER, format_decimal, parse_decimal, with_decimal_points
from jinshi.mappings.readers.text.reader import UNREAD, ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_PPM = {"%": Decimal(10_000), "wt%": Decimal(10_000), "ppm": Decimal(1)}
_CLAUSE = re.compile(r"(?:[^,。]|(?<=[0-9]),(?=[0-9]))+")
_ISOTOPE = r"(?:[0-9⁰¹²³⁴-⁹]{3} ?Pb|Pb-?20[4678](?![0-9.]))"
_SYMBOL = r"(?!tr\b|nd\b)[A-Za-z]{1,12}+"
_NAME = r"(?>(?:(?![約微痕未小大])[\u3400-\u9fff]){1,4})"
_RESULT = re.compile(
    rf"(?P<substance>{_ISOTOPE}(?: ?/ ?{_ISOTOPE})?|{_NAME}(?: ?{_SYMBOL}| ?\({_SYMBOL}\))?|{_SYMBOL}(?: ?{_NAME})?)?"
    rf" ?[=:]? ?(?:(?P<trace>微量|痕量|未檢出|未測出|tr\.?|trace|n\.?d\.?)"
    rf"|(?P<qualifier>大?約|小於|大於|[<>]=?|[≤≥≦≧~≈])? ?(?P<amount>{NUMBER}) ?(?P<unit>%|wt ?%|(?i:ppm))?)"
)
_LABELLED = re.compile(r"(?:(?P<sampled>[取採]樣(?:部位|位置)?)|[測檢][驗測試定](?:者|單位)) ?: ?(?P<wording>.+)")


def read_assay(text: str, options: ReaderOptions) -> ParsedText:
    entered = clean_text(text)
    written = half_width(with_decimal_points(entered))
    pieces: dict[str, str] = {}
    unread: list[str] = []
    shown, has_result = text, False
    for clause in _CLAUSE.finditer(written):
        start = clause.start() + clause[0].startswith(" ")
        end = clause.end() - clause[0].endswith(" ")
        if start >= end:
            continue
        labelled = _LABELLED.fullmatch(written, start, end)
        if labelled and (name := "sampled" if labelled["sampled"] else "tester") not in pieces:
            pieces[name] = entered[labelled.start("wording") : end]
        elif not has_result and (result := _RESULT.fullmatch(written, start, end)):
            has_result = True
            pieces |= _result(result, options)
            if "unit" in pieces and not result["unit"]:
                shown = f"{entered[:end]}{'' if options.suffix == '%' else ' '}{options.suffix}{entered[end:]}"
        else:
            unread.append(entered[start:end])
    if unread or not pieces:
        pieces[UNREAD] = "，".join(unread) or text
    return ParsedText(shown, pieces=pieces)


def _result(found: re.Match[str], options: ReaderOptions) -> dict[str, str]:
    substance = (found["substance"] or "").replace("(", " ").replace(")", "")
    pieces = {"substance": " ".join(substance.split()), "qualifier": found["trace"] or found["qualifier"]}
    if amount := found["amount"]:
        number = parse_decimal(amount)
        unit = (found["unit"] or ("" if "/" in substance else options.suffix)).lower().replace(" ", "")
        pieces |= {"amount": amount, "unit": unit.removeprefix("wt")}
        if unit in _PPM:
            ppm = EXACT.multiply(number, _PPM[unit])
            if ppm > 1_000_000:
                raise UnreadableValue(Message("is more than 100%."))
            pieces["ppm"] = format_decimal(ppm)
    return {name: wording for name, wording in pieces.items() if wording}
