"""The URIs of records and codes (/id/), and the documents about them (/doc/) as pages and as RDF.

`app` registers the routes. Others use `key_lookup`, and `evidence_of` in `record_pages`.
"""
