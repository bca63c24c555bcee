"""Reads the YAML declarations into a Model of kinds and fields, and refuses those that are wrong.

Others use `model`, `kinds`, `fields`, `addresses` and the types that they hold, and are handed a Model.
"""
