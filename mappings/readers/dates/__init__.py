"""Parses Western, dynastic and reign dates into the bounds of a time-span.

Others use `parse_date`, `timestamps` and `chronology`; readers may use `western` too.
"""
