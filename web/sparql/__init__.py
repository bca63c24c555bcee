"""The SPARQL endpoint, the query editor and the library of questions.

Only `app` uses it, to register the routes.
"""
