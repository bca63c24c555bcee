"""Turns a record into the words, names, facets and map point by which it is searched.

Others may use any module. `publish` writes the results to the index, and `search` reads them.
"""
