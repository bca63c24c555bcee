import pytest

from jinshi.mappings.readers.registry import READERS
from jinshi.mappings.readers.text.reader import ReaderOptions, UnreadableValue
from jinshi.ontology.code_tables import read_code_tables


@pytest.fixture(scope="session")
def read():
    """read("count", "20", suffix="行"), with the real tables of kinds and units."""
    tables = read_code_tables()
    by_piece = {"kind": tables["dimension"], "unit": tables["unit"]}
    return lambda reader, text, **rules: READERS[reader].read(text, ReaderOptions(tables=by_piece, **rules))


@pytest.fixture(scope="session")
def refusal(read):
    def refuse(reader, text, **rules):
        with pytest.raises(UnreadableValue) as caught:
            read(reader, text, **rules)
        return caught.value

    return refuse
