"""Serves images: the IIIF Image and Presentation APIs, and the viewer.

Only `app` uses it, to register the routes.
"""
