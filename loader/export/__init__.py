"""Writes a site's records as a workbook, CSV or JSON Lines that can be loaded again.

Others use `export_records`.
"""
