"""OAI-PMH 2.0, and the metadata formats in which it gives a record.

Only `harvest` uses it, through `verbs`.
"""
