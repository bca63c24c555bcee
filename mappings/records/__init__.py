"""Pure steps from entry to graph: parse_entry, withholding, claims, combine_claims, resolve_links, triples.

Others may use any module but `parse_value`, which serves `parse_entry`.
"""
