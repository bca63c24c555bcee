"""Changes to a site other than a load or an undo: save, proofread, delete, rename, merge, code tables and image files.

The commands, the desk, the examples, `undo` and `intake` may use any module.
"""
