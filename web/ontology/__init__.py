"""The pages of the ontology, of each of its classes, and of the shapes.

`app` registers the routes. Others use `class_links`.
"""
