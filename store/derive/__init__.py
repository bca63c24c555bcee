"""Derives claims, records, findings and aliases from the rows, and keeps them in the tables of derived.sql.

The store may use any module. Other folders read `records`, `claims`, `row_findings`, `withheld_rows` and `aliases`.
"""
