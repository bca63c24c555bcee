"""Rows that a proofreader has selected from a list, and the walk through them one by one.

`add_desk` registers the routes. `bulk` uses `selection`, and `forms` uses `walk.after_saving`.
"""
