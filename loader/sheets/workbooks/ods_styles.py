"""Restates the styles of an .ods spreadsheet as Excel's format codes, so that one set of rules shows all values.

See OpenDocument 1.3 part 3, 16.29.
"""

from jinshi.loader.sheets.workbooks.archives import PartReader, local_name

_DATE_PARTS = {"year": "yyyy", "month": "mm", "day": "dd", "hours": "hh", "minutes": "mm", "seconds": "ss"}
_SYMBOLS = _DATE_PARTS | {"text-content": "@", "scientific-number": "0E+0", "fraction": "?/?"}
_DATA_STYLES = {f"{kind}-style" for kind in ("number", "currency", "percentage", "date", "time", "boolean", "text")}
_MOST_DIGITS = 99


class OdsStyles(PartReader):
    """A spreadsheet's styles: the format code of each cell style, and which table styles are hidden."""

    def __init__(self) -> None:
        super().__init__(max_characters=255)
        self.hidden_tables: set[str] = set()
        self._codes: dict[str, str] = {}
        self._positive_styles: dict[str, str] = {}
        self._cell_styles: dict[str, dict[str, str]] = {}
        self._name = ""
        self._data_style = ""
        self._whole: list[str] = []
        self._decimals = ""
        self._position = 0

    def format_code(self, cell_style: str) -> str:
        seen = set()
        while cell_style in self._cell_styles and cell_style not in seen:
            seen.add(cell_style)
            style = self._cell_styles[cell_style]
            if name := style.get("data-style-name"):
                code = self._codes.get(name, "General")
                # A style with sections is the last of them, and refers to the others.
                positive = self._codes.get(self._positive_styles.get(name, ""))
                return code if positive is None else f"{positive};{code}"
            cell_style = style.get("parent-style-name", "")
        return "General"

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name, stated = local_name(name), {local_name(key): value for key, value in attributes.items()}
        self.characters.clear()
        if name in _DATA_STYLES:
            self._name, self._data_style = stated.get("name", ""), name
            self._codes[self._name] = ""
        elif name == "style":
            self._name = stated.get("name", "")
            if stated.get("family") == "table-cell":
                self._cell_styles[self._name] = stated
        elif name == "table-properties" and stated.get("display") == "false":
            self.hidden_tables.add(self._name)
        elif self._data_style:
            self._start_part(name, stated)

    def _start_part(self, name: str, stated: dict[str, str]) -> None:
        if name == "number":
            self._whole, self._decimals = _placeholders(stated)
        elif name == "embedded-text":
            self._position = int(stated.get("position", 0))
        elif name == "map" and self._name not in self._positive_styles:
            by_sign = stated.get("condition", "").replace(" ", "") in ("value()>0", "value()>=0")
            any_number = stated.get("condition", "").endswith("E+308")
            self._positive_styles[self._name] = stated.get("apply-style-name", "")
            if not by_sign and not any_number:
                self._codes[self._positive_styles[self._name]] = "General"
        elif name in _SYMBOLS:
            self._codes[self._name] += _SYMBOLS[name]

    def end(self, name: str) -> None:
        name = local_name(name)
        if name in _DATA_STYLES:
            self._data_style = ""
        elif not self._data_style:
            return
        elif name == "number":
            self._codes[self._name] += "".join(reversed(self._whole)) + self._decimals
        elif name == "embedded-text" and 0 <= self._position < _MOST_DIGITS:
            self._whole += ["#"] * (self._position + 1 - len(self._whole))
            self._whole[self._position] += self._wording()
        elif name in ("text", "currency-symbol"):
            self._codes[self._name] += self._wording()

    def _wording(self) -> str:
        percentage = self._data_style == "percentage-style"
        return "".join("%" if percentage and sign == "%" else f"\\{sign}" for sign in "".join(self.characters))


def _placeholders(number: dict[str, str]) -> tuple[list[str], str]:
    """A number's digit placeholders: those before the point, from right to left, and those from the point on."""
    digits = min(int(number.get("min-integer-digits", 1)), _MOST_DIGITS)
    if "decimal-places" not in number and digits <= 1:
        return ["General"], ""
    decimals = min(int(number.get("min-decimal-places", number.get("decimal-places", 0))), _MOST_DIGITS)
    in_thousands = "," if "display-factor" in number else ""
    return ["0"] * max(digits, 1), ("." if decimals else "") + "0" * decimals + in_thousands
