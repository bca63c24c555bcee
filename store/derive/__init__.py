"""Derives claims, records, findings and aliases from the rows, and keeps them in the tables of derived.sql.

`change` runs the derivation. Others read its results through `records`, `claims`, `row_findings` and `aliases`.
"""
