"""The OWL ontology, the code tables, the names of things, and the messages with their translations.

Any folder may use any module here.
"""
