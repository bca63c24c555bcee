"""Takes back a whole change: its rows and image files, and the terms and redirects that it brought.

The command and the desk use `undo_change`.
"""
