"""Changing all the rows of a selection at once: the choice of action, its preview, and confirming it.

Only `add_desk` uses it, to register the routes.
"""
