"""The form in which a row is entered or edited, with its hints and look-ups.

Only `add_desk` uses it, through `form_pages`.
"""
