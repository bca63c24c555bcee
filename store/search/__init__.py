"""Answers searches from the public index: results, facet counts, snippets, concordance, timeline and map.

Others may use any module, with a `PublicView`. Only the desk may use `staff_search`, which reads the catalogue.
"""
