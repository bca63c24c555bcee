"""The pages of a search: results, concordance, timeline and map.

`app` registers the routes. `templating` uses `parameters`, which reads and writes a search's address.
"""
