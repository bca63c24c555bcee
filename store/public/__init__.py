"""Reads public/, which is all of a site that a public route can open.

Others start from `view.PublicView`, which leads to `images` and `publication_log`. `network` walks its links.
"""
