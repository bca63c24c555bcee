"""Reads .xlsx, .xls and .ods workbooks.

Only `read_file` uses it, through `xlsx`, `xls` and `ods`.
"""
