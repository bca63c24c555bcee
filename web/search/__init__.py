"""The pages of a search: results, concordance, timeline and map.

`app` registers the routes. Others use `parameters`, which reads and writes a search's address.
"""
