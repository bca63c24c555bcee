"""The home page, the list of each kind, and the trees of facets.

Only `app` uses it, to register the routes.
"""
