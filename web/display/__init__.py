"""Lays a record out for a page or a manifest: its sections, rival readings, labels and captions.

Any later package of `web` may use any module.
"""
