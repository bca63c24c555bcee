"""Reads CSV and TSV."""

import csv
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, dropwhile, islice
from pathlib import Path

from jinshi.loader.sheets.cells import Sheet, SheetRow, text_cell, without_trailing_blanks
from jinshi.loader.sheets.limits import MAX_COLUMNS, check_row_count
from jinshi.loader.sheets.text.charsets import choose_encoding
from jinshi.loader.sheets.text.formula_guard import unguard_formula
from jinshi.ontology.messages import Message, located, within
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n])"?[,;\t]*\s*', re.IGNORECASE)
_SAMPLE_LINES = 500
# A cell that is too long is an error of that cell alone, until it is this much too long and would exhaust memory.
_SPARE_CHARACTERS = 10_000_000


def read_delimited(path: Path, settings: Settings, encoding: str | None) -> Sheet:
    encoding = choose_encoding(path, encoding)
    # The limit is global to the process, so it is never lowered.
    csv.field_size_limit(max(csv.field_size_limit(), settings.max_cell_characters + _SPARE_CHARACTERS))
    # A first pass takes a fraction of the time of a load, and refuses a bad file before any row of it is worked on.
    widths, open_ended, filled_width = Counter[int](), defaultdict[int, list[int]](list), 0
    for count, (number, record) in enumerate(_records(path, encoding, settings), 1):
        check_row_count(path, count, settings)
        widths[len(record)] += 1
        if record[-1].strip():
            filled_width = max(filled_width, len(record))
        else:
            open_ended[len(record)].append(number)
    # Old versions of Excel end rows early, in blocks, but never pad one beyond the last column that holds anything.
    full_width = max(filled_width, max(widths, key=lambda width: widths[width], default=0))
    overlong = frozenset(number for width, numbers in open_ended.items() if width > full_width for number in numbers)
    limit = settings.max_cell_characters
    rows = (
        SheetRow(number, without_trailing_blanks([text_cell(unguard_formula(text), limit) for text in record]))
        for number, record in _records(path, encoding, settings)
    )
    return Sheet(None, rows, loses_characters=not encoding.startswith("utf"), overlong_rows=overlong)


def _records(path: Path, encoding: str, settings: Settings) -> Iterator[tuple[int, list[str]]]:
    """The records that hold anything, with their numbers. Excel neither shows nor counts a `sep=` line."""
    lines = _lines(path, encoding, settings)
    sample = list(islice(lines, _SAMPLE_LINES))
    if sample and (declared := _SEPARATOR_LINE.fullmatch(sample[0])):
        separator = declared[1]
        del sample[0]
    elif path.suffix.lower() == ".tsv":
        separator = "\t"
        _check_is_tabbed(path, sample)
    else:
        separator = _likeliest_separator(sample)
    spaced = _is_spaced(sample, separator)
    reader = csv.reader(chain(sample, lines), delimiter=separator, skipinitialspace=spaced, strict=True)
    number, widths, width = 0, Counter[int](), 0
    try:
        for number, record in enumerate(reader, 1):
            if len(record) > MAX_COLUMNS:
                raise Refusal(
                    Message(
                        "{path}, row {number}: this row has more than {max_columns:,} columns.",
                        path=path,
                        number=number,
                        max_columns=MAX_COLUMNS,
                    )
                )
            if any(record):
                widths[width := len(record)] += 1
                yield number, record
    except csv.Error as error:
        raise Refusal(
            located(within(path, Message("row {number}", number=number + 1)), _quoting_error(error, settings))
        ) from None
    # Spreadsheets give every row all its cells. Loading a cut one would clear the fields that it has lost.
    if (
        len(widths) == 2
        and widths[width] == 1
        and width < max(widths)
        and widths.total() > 2
        and _lacks_last_line_end(path)
    ):
        raise Refusal(
            Message(
                "{path}, row {number}: the file stops in the middle of this row, so it seems to be cut short. "
                "Copy it again or, if the row is complete, end it with a new line.",
                path=path,
                number=number,
            )
        )


def _lacks_last_line_end(path: Path) -> bool:
    """Whether the last line lacks its end, in any of the encodings."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 4))
        return not file.read().rstrip(b"\0").endswith((b"\n", b"\r"))


def _check_is_tabbed(path: Path, sample: list[str]) -> None:
    """Refuses a .tsv file that has another separator.

    A single column may have commas in its values, but hardly in its header.
    """
    if sample and not any("\t" in line for line in sample) and (other := _likeliest_separator(sample)) in sample[0]:
        raise Refusal(
            Message(
                '{path}: this file is named .tsv but its cells are parted by "{other}". Rename it to end in .csv.',
                path=path,
                other=other,
            )
        )


def _lines(path: Path, encoding: str, settings: Settings) -> Iterator[str]:
    longest = settings.max_cell_characters + _SPARE_CHARACTERS
    with path.open(encoding=encoding) as file:
        for number, line in enumerate(iter(lambda: file.readline(longest), ""), 1):
            if len(line) == longest:
                raise Refusal(
                    Message(
                        "{path}, line {number}: this line is far longer than {cell_limit}.",
                        path=path,
                        number=number,
                        cell_limit=_cell_limit(settings),
                    )
                )
            if "\0" in line:
                raise Refusal(
                    Message(
                        "{path}, line {number}: this line has zero bytes, so the file is damaged or is not "
                        "{encoding} text. Save it from Excel as .xlsx, or name its encoding with --encoding.",
                        path=path,
                        number=number,
                        encoding=encoding,
                    )
                )
            yield line.lstrip("\ufeff") if number == 1 else line


def _likeliest_separator(sample: list[str]) -> str:
    """The separator that splits most rows, most evenly.

    csv.Sniffer is misled by title rows and by lists inside cells.
    """

    def fit(separator: str) -> tuple[float, int]:
        widths: list[int] = []
        with suppress(csv.Error):
            widths.extend(len(record) for record in csv.reader(sample, delimiter=separator) if any(record))
        split = Counter(width for width in widths if width > 1)
        below_titles = list(dropwhile(lambda width: width == 1, widths))
        if split.total() < 2 <= len(widths) or split.total() * 2 <= len(below_titles):
            return 0, 0
        rows_of_usual_width, usual_width = max((count, width) for width, count in split.items())
        return (split.total() + rows_of_usual_width) / len(widths), usual_width

    return max(",\t;", key=fit)


def _is_spaced(sample: list[str], separator: str) -> bool:
    """Whether the file is typed as `a, "b, c"`, where the space would otherwise hide that a quote opens the cell."""
    unquoted = re.sub('"[^"]*"', '""', "".join(sample))
    return f'{separator} "' in unquoted and unquoted.count(f"{separator} ") * 2 > unquoted.count(separator)


def _quoting_error(error: csv.Error, settings: Settings) -> str:
    if "field limit" in str(error):
        return Message(
            'a cell opens with a quote (") that is never closed, or is far longer than {cell_limit}.',
            cell_limit=_cell_limit(settings),
        )
    if "end of data" in str(error):
        return Message(
            'a cell opens with a quote (") that is never closed. Close it, or check that the file is complete.'
        )
    return Message(
        'a cell opens with a quote (") that is not closed where the cell ends. Put quotes round the whole '
        'cell, and write each quote inside it twice ("").'
    )


def _cell_limit(settings: Settings) -> str:
    return Message(
        "the {max_cell_characters:,} characters that a cell may have (the setting max_cell_characters)",
        max_cell_characters=settings.max_cell_characters,
    )
