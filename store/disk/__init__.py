"""SQLite connections, files that are written whole or not at all, and the locks on checkpoints.

The store may use any module, and other folders `atomic_files` and `database.kept_open`.
"""
