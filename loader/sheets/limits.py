"""The limits on a file's size, and the refusals that name them."""

from pathlib import Path

from jinshi.ontology.messages import Message
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings

MEGABYTE = 1_000_000
MAX_COLUMNS = 16_384  # Column XFD, the last in Excel and LibreOffice.


def check_file_size(path: Path, size: int, settings: Settings) -> None:
    if size > settings.max_file_mb * MEGABYTE:
        raise Refusal(
            Message(
                "{path}: this file is larger than {max_file_mb:,} MB (the setting max_file_mb). Split it, or "
                "raise the setting.",
                path=path,
                max_file_mb=settings.max_file_mb,
            )
        )


def check_unpacked_size(path: Path, size: int, settings: Settings) -> None:
    if size > settings.max_unpacked_mb * MEGABYTE:
        raise Refusal(
            Message(
                "{path}: this workbook unpacks to more than {max_unpacked_mb:,} MB (the setting "
                "max_unpacked_mb). Split it, or raise the setting.",
                path=path,
                max_unpacked_mb=settings.max_unpacked_mb,
            )
        )


def check_row_count(path: Path, count: int, settings: Settings) -> None:
    if count > settings.max_rows:
        raise Refusal(
            Message(
                "{path}: this file has more than {max_rows:,} rows (the setting max_rows). Split it, or raise "
                "the setting.",
                path=path,
                max_rows=settings.max_rows,
            )
        )
