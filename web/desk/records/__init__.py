"""Records as staff see them: search, history, proofreading, merging and the list of work.

`add_desk` registers the routes. `uploads` uses `named_images`.
"""
