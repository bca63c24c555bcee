"""Derives claims, records, findings and aliases from the rows, and keeps them in the tables of derived.sql.

`change` runs the derivation. Others read through `records`, `claims`, `row_findings`, `withheld_rows` and `aliases`.
"""
