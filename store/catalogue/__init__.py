"""The truth of a site, in catalogue.sqlite: rows and their history, redirects, accounts, and the format's migrations.

Others read through any module, and write only within a `Change`, which `Site.changing` gives.
"""
