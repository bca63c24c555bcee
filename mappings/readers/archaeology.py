"""The numbers of an excavation's registers."""

import re

from .parsed import Parsed, Rules
from .plain import read_identifier

# The specifications print PR083 and PR + five digits for the same series. Han slips take H, and are otherwise as R.
_WIDTHS = {"R": 6, "PR": 5, "H": 6}
_REGISTERED = re.compile(r"(R|PR|H) ?([0-9]+)(.*)", re.IGNORECASE | re.ASCII)


def read_registration_number(text: str, rules: Rules) -> Parsed:
    """Pads R1752 to R001752. A number of any other series is kept as it is."""
    written = read_identifier(text, rules).text
    found = _REGISTERED.fullmatch(written)
    if not found:
        return Parsed(written)
    series = found[1].upper()
    return Parsed(f"{series}{found[2].lstrip('0').zfill(_WIDTHS[series])}{found[3]}")
