"""The commands, in modules named for them. Each imports what it needs as it runs, so that `--help` starts quickly.

Only `cli` uses it, to register them.
"""
