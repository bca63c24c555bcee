"""Parses Western, dynastic and reign dates into the bounds of a time-span.

Readers use `parse_date`, `timestamps`, `western` and `chronology`, and other packages only `chronology`.
"""
