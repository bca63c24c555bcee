"""Finds the table in a sheet, the field of each column, and the entry that each row gives.

`intake` and `export` may use any module, and others `header_lookup` and `column_map`.
"""
