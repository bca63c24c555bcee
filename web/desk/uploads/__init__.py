"""Uploading spreadsheets and image files at the desk.

Only `add_desk` uses it, to register the routes.
"""
