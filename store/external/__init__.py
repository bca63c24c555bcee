"""Keeps an external SPARQL 1.1 store equal to the public graph.

The command uses `push`, and the query workers `client` and `mirror`.
"""
