"""The OWL ontology, the code tables and the names of things. Internal."""
