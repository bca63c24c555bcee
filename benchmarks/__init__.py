"""Measurements of Jinshi at full size. Not installed: run them from the checkout."""
