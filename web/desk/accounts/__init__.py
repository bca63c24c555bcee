"""Who may use the desk: logging in, the guard on every request, and the pages of accounts.

Only `add_desk` uses it, to install the guard and register the routes.
"""
