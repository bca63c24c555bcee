"""The commands, grouped by subject. Each imports what it needs as it runs, so that `jinshi --help` starts quickly.

Only `cli` uses it, to register them.
"""
