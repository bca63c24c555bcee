"""Describes the fields to cataloguers: as a list, as the manual's pages, and as an empty workbook.

Others use `drop_downs`, `field_descriptions`, `field_pages` and `template_workbook`.
"""
