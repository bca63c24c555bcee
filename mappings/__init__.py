"""The declarations of every kind of record, and the code that turns an entry into values and triples by them.

Others use `model` and `records`. The YAML in kinds/ and patterns/ is the source of both.
"""
