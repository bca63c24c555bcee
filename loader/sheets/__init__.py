"""Turns a spreadsheet file into rows of text cells and back, with no knowledge of fields or headers.

Others read with `read_file` into `cells`, within `limits`, and write with `text_grids`, `writing`, `patching`.
"""
