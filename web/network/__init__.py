"""The network around a record, as a page or as GEXF.

Only `app` uses it, to register the routes.
"""
