"""One transaction on a site, from the rows that it is given to its commit.

Others get a `change.Change` from `Site.changing`.
"""
