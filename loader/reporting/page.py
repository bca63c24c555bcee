"""The report as one web page that needs no other file."""

from pathlib import Path

from jinja2 import Environment, StrictUndefined

from ..report import Place, Report
from ..sheets.writing import printable
from .causes import by_cause, rows_by_sheet, spans


def report_page(report: Report) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"spans": spans, "rows_by_sheet": rows_by_sheet, "number": "{:,}".format}
    template = environment.from_string(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))
    return printable(
        template.render(report=report, errors=by_cause(report.errors), warnings=by_cause(report.warnings), Place=Place)
    )
