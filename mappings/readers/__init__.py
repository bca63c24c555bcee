"""Reads the text of one cell as a date, a measurement, a citation or another sort of value.

Others use `registry.READERS`, by which a mapping names a reader, `text`, and the tables of `dates.chronology`.
"""
