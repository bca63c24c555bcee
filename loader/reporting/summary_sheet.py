"""The first sheet of a marked workbook, which lists every problem with a link to its cell."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from jinshi.loader.report import Problem, Report
from jinshi.loader.sheets.cells import column_letter
from jinshi.loader.sheets.writing import AS_TEXT, printable, wrapped_lines
from jinshi.mappings.records.findings import Severity
from jinshi.ontology.messages import Language, Message, comma_list, translated

CELL_COLOURS = {Severity.ERROR: "#F8A9A0", Severity.WARNING: "#FFE27A"}
LAST_ROW = 1_048_576
_MOST_LINKS = 65_530  # In one sheet of Excel's.
_LONGEST_VALUE = 200
_LINE_POINTS, _MOST_LINES = 17, 24
_WIDTHS = {
    Message("Severity"): 11,
    Message("Cell"): 22,
    Message("Column"): 16,
    Message("Value"): 22,
    Message("Problem"): 60,
    Message("Suggestion"): 22,
    Message("File"): 24,
}


class CellPosition(NamedTuple):
    """A cell of the marked workbook."""

    sheet: str
    row: int
    column: int

    @property
    def cell(self) -> str:
        return f"{column_letter(self.column)}{self.row}"

    @property
    def link(self) -> str:
        return "internal:'{}'!{}".format(self.sheet.replace("'", "''"), self.cell)


def write_summary(
    workbook: Workbook,
    sheet: Worksheet,
    report: Report,
    spots: Mapping[Problem, CellPosition],
    left_out: Sequence[Path],
    unformatted: Sequence[Path],
    language: Language,
) -> None:
    text = workbook.add_format(AS_TEXT | {"text_wrap": True})
    bold = workbook.add_format({"bold": True})
    header_style = workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#F1EBDD"})
    link = workbook.add_format(AS_TEXT | {"text_wrap": True, "font_color": "#0B57A4", "underline": 1})
    colours = {one.value: workbook.add_format(AS_TEXT | {"bg_color": colour}) for one, colour in CELL_COLOURS.items()}
    preamble = _preamble(report, left_out, unformatted)
    for row, line in enumerate(preamble):
        sheet.write_string(row, 0, printable(translated(line, language)), None if row else bold)
    top = len(preamble)
    for column, (title, width) in enumerate(_WIDTHS.items()):
        sheet.set_column(column, column, width)
        sheet.write_string(top, column, translated(title, language), header_style)
    widths = list(_WIDTHS.values())
    listed = [*report.errors, *report.warnings][: LAST_ROW - top - 1]
    for row, problem in enumerate(listed, top + 1):
        spot, value = spots.get(problem), problem.value or ""
        where = f"{spot.sheet}!{spot.cell}" if spot else str(problem.place._replace(file="", column=None))
        shown = value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + "…"
        severity = translated(Severity(problem.severity).message_name, language)
        sheet.write_string(row, 0, severity, colours[problem.severity])
        lines = 1
        for column, content in enumerate(
            (where, problem.column, shown, problem.message, problem.suggestion, problem.file), 1
        ):
            if content:
                sheet.write_string(row, column, wording := printable(translated(content, language)), text)
                lines = max(lines, wrapped_lines(wording, widths[column] - 2))
        # LibreOffice leaves these rows one line high, which hides the end of a message.
        sheet.set_row(row, min(lines, _MOST_LINES) * _LINE_POINTS)
        if spot and row - top <= _MOST_LINKS:
            sheet.write_url(row, 1, spot.link, link, where)
    sheet.autofilter(top, 0, top + len(listed), len(_WIDTHS) - 1)
    sheet.freeze_panes(top + 1, 0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(top)


def _preamble(report: Report, left_out: Sequence[Path], unformatted: Sequence[Path]) -> list[str]:
    lines: list[str] = [
        Message(
            "Errors: {errors:,}. Warnings: {warnings:,}.", errors=len(report.errors), warnings=len(report.warnings)
        ),
        Message(
            "Mend the coloured cells on the other sheets, save this workbook, and load it in place of the "
            "originals. This sheet, the colours and the notes can stay."
        ),
    ]
    if not report.problems:
        lines[1] = Message("No problems were found.")
    if left_out:
        files = comma_list(left_out)
        lines.append(
            Message(
                "These files are not in this workbook, and must be mended and loaded themselves: {files}", files=files
            )
        )
    if unformatted:
        files = comma_list(unformatted)
        lines.append(Message("These workbooks are copied as values, without their formatting: {files}", files=files))
    return lines
