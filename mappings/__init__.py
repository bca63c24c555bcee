"""The declarations of every kind of record, and the code that turns an entry into values and triples by them.

Others use `model` and `records`, and the few parts of `readers` that it lists. The YAML is in kinds/ and patterns/.
"""
