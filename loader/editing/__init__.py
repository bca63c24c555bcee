"""Changes to a site other than a load: save, proofread, undo, delete, rename, merge, code tables and image files.

The commands, the desk, the examples and `intake` may use any module.
"""
