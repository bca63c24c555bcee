"""Changes an .xlsx workbook in its XML, so that all else in it stays. openpyxl drops saved results and extensions.

Others open a `workbook_file`, mark its `worksheets`, and add another's sheets with `grafting`.
"""
