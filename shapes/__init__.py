"""SHACL shapes, derived from the mappings and code tables or written by hand, and the validator. Internal."""
