"""The time of an entry in a log, shown as the manuscripts' specification prints it: 09:56:24: 2004/08/05."""

import re
from datetime import datetime

from jinshi.mappings.readers.dates.parse_date import read_date
from jinshi.mappings.readers.text.normalize import clean_half_width
from jinshi.mappings.readers.text.reader import ParsedText, ReaderOptions, UnreadableValue
from jinshi.ontology.messages import Message

_DAY = r"(?P<year>[0-9]{4})[-/](?P<month>[0-9]{1,2})[-/](?P<day>[0-9]{1,2})"
_TIME = r"(?P<hour>[0-9]{1,2}):(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2}))?"
_FORMS = (re.compile(f"{_DAY}[T ]{_TIME}"), re.compile(f"{_TIME}(?:: ?| ){_DAY}"))


def read_timestamp(text: str, options: ReaderOptions) -> ParsedText:
    """Parses a day with a time.

    No zone is ever given, so the bounds are those of the day and the hour stays in the wording.
    """
    written = clean_half_width(text)
    found = next(filter(None, (form.fullmatch(written) for form in _FORMS)), None)
    if not found:
        return read_date(text, ReaderOptions(format="YYYY/MM/DD"))
    parts = {name: int(digits) for name, digits in found.groupdict("0").items()}
    try:
        moment = datetime(parts["year"], parts["month"], parts["day"], parts["hour"], parts["minute"], parts["second"])
    except ValueError:
        raise UnreadableValue(Message("is not a time such as 09:56:24: 2004/08/05.")) from None
    return read_date(moment.date().isoformat(), options)._replace(text=f"{moment:%H:%M:%S: %Y/%m/%d}")
