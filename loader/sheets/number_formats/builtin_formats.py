"""The format codes that Excel workbooks refer to by number alone (ECMA-376 part 1, 18.8.30).

Only what a code means for the value is kept: 14 is a whole date in whatever order the reader's country writes it.
openpyxl's table lacks the East Asian numbers, and so reads the dates of a Chinese workbook as plain numbers.
"""

REGIONAL_DATE = "[regional]yyyy-mm-dd"
"""The stand-in for a format that shows a whole date in Taiwan and part of one in mainland China."""

_DAY, _MONTH, _NO_YEAR, _MINUTE, _SECOND = "yyyy-mm-dd", "yyyy-mm", "mm-dd", "h:mm", "h:mm:ss"
_EVERYWHERE = {
    "0": (1, 3, 5, 6, 37, 38, 41, 42),
    "0.00": (2, 4, 7, 8, 39, 40, 43, 44),
    "0%": (9,),
    "0.00%": (10,),
    "@": (49,),
    _DAY: (14, 15, 30, 31),
    _NO_YEAR: (16,),
    _MONTH: (17,),
    _MINUTE: (18, 20, 32, 34, 55),
    _SECOND: (19, 21, 33, 35, 45, 47, 56),
    "yyyy-mm-dd h:mm": (22,),
    "[h]:mm:ss": (46,),
}
# By the Windows character set of the workbook's default font, the only trace of where the workbook was made.
_BY_CHARACTER_SET = {
    134: {_MONTH: (27, 36, 50, 52, 57), _NO_YEAR: (28, 29, 51, 53, 54, 58)},  # GB2312
    136: {_DAY: (27, 28, 29, 36, 50, 51, 54, 57, 58), _MINUTE: (52,), _SECOND: (53,)},  # Big5
}
_ELSEWHERE = {REGIONAL_DATE: (27, 28, 29, 36, 50, 51, 52, 53, 54, 57, 58)}


def builtin_formats(character_set: int) -> dict[int, str]:
    """The format code of each built-in number. A number that is not here shows the value much as General does."""
    tables = (_EVERYWHERE, _BY_CHARACTER_SET.get(character_set, _ELSEWHERE))
    return {number: code for table in tables for code, numbers in table.items() for number in numbers}
