"""Records as staff see them: search, history, proofreading, merging and the list of work.

`add_desk` registers the routes. Other desk packages use `staff_pages` and `named_images`.
"""
