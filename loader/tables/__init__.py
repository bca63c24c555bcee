"""Finds the table in a sheet, the field of each column, and the entry that each row gives.

The rest of `loader` may use any module, and the desk `header_lookup` and `cells_to_entry`.
"""
