"""Reads the YAML declarations into a Model of kinds and fields, and refuses those that are wrong.

Others are handed a Model, and may use any module but `read_fields` and `declaration_checks`, which serve to build it.
"""
