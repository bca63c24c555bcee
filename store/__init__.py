"""A site on disk: its rows, all that is derived from them, and its public part. All of Jinshi's SQL is here.

Others start from `site.Site`. Query workers import this package as they start, so it imports nothing itself.
"""
