"""SHACL shapes, derived from the mappings and code tables or written by hand, and their validator.

Others use `validator` to check records, `derive` for the shapes as text, `usages` for the paths, and `requiring_rules`.
"""
