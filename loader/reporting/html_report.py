"""The report as one web page that needs no other file."""

from collections.abc import Iterator
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from jinshi.loader.report import Place, Report
from jinshi.loader.reporting.causes import Repeats, by_cause, row_ranges, rows_by_sheet
from jinshi.loader.sheets.writing import printable
from jinshi.ontology.messages import Language, Message, comma_list, did_you_mean, sentences, translated, within
from jinshi.ontology.translations import translation


def report_page(report: Report, language: Language = "en") -> str:
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda shown: translated(shown, language),
    )
    environment.filters |= {"places": _places, "did_you_mean": did_you_mean, "number": "{:,}".format}
    template = environment.from_string(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))
    sections = {
        Message("Errors: {count:,}", count=len(report.errors)): by_cause(report.errors, language),
        Message("Warnings: {count:,}", count=len(report.warnings)): by_cause(report.warnings, language),
    }
    tag = translation(language).tag
    page = template.render(
        language=language, tag=tag, title=Message("Problems"), outcome=_outcome(report), sections=sections
    )
    return printable(page)


def _outcome(report: Report) -> str:
    if report.refused:
        outcome = Message("Nothing can be loaded until the errors are mended.")
    elif report.errors:
        outcome = Message("Whatever has an error was skipped.")
    elif report.problems:
        outcome = Message("There are no errors.")
    else:
        return Message("No problems were found.")
    return sentences(outcome, Message("Warnings do not stop a load."))


def _places(repeats: Repeats) -> Iterator[str]:
    for (file, sheet), rows in rows_by_sheet(repeats).items():
        if len(repeats) == 1:
            yield str(repeats[0].place)
        elif len(rows) > 1:
            where = Message("{count:,} rows: {rows}", count=len(rows), rows=comma_list(row_ranges(rows)))
            yield within(Place(file, sheet, None, repeats[0].column), where)
        else:
            yield str(Place(file, sheet, next(iter(rows), None), repeats[0].column))
