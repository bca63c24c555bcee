"""Gives the text of a number or date cell under its format code.

The workbook readers may use any module, and others `numbers`.
"""
