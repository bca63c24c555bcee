"""What an operator does to a whole site: check it, back it up, restore it, and export its RDF.

Others may use any module.
"""
