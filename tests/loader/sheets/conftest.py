from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from jinshi.loader.sheets.read_file import read_sheets
from jinshi.store.errors import Refusal
from jinshi.store.settings import Settings


@pytest.fixture
def cells():
    """cells(path) is {row number: cells} for the file's first sheet."""

    def read(path, encoding=None, **settings):
        sheets = [dict(sheet.rows) for sheet in read_sheets(path, Settings(**settings), encoding)]
        return sheets[0]

    return read


@pytest.fixture
def texts(cells):
    """texts(path) is {row number: texts} for the file's first sheet."""
    return lambda *given, **settings: {
        number: [cell.text for cell in row] for number, row in cells(*given, **settings).items()
    }


@pytest.fixture
def refusal(cells):
    """refusal(path) is the message, which must be one line that starts with the file."""

    def message(path, *given, **settings):
        with pytest.raises(Refusal) as refused:
            cells(path, *given, **settings)
        assert str(refused.value).startswith(str(path))
        assert "\n" not in str(refused.value)
        return str(refused.value)

    return message


@pytest.fixture
def saved(tmp_path):
    """saved(text or bytes) is the path of a file with exactly that content."""

    def save(content, name="rubbings.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def zipped(tmp_path):
    """zipped(name, {part: content}) is the path of an archive."""

    def save(name, parts):
        with ZipFile(tmp_path / name, "w", ZIP_DEFLATED) as archive:
            for part, content in parts.items():
                archive.writestr(part, content)
        return tmp_path / name

    return save
