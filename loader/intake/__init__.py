"""Loads files: enters their rows into one change, checks them together, and keeps them or takes them back.

Others use `load_files`, and the desk `upload`.
"""
