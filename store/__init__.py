"""A site on disk: its records, their public projection, and the query workers. Internal.

Query workers import this package as they start, so it imports nothing itself.
"""
