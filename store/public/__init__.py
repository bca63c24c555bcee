"""Reads public/, which is all of a site that a public route can open.

Others start from `view.PublicView`; `network` walks its links.
"""
