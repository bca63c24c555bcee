"""Reads CSV and TSV, in whichever encoding they were saved.

`read_file` uses `delimited`. Others may use `charsets` and `formula_guard`.
"""
