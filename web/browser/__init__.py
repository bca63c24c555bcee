"""The browser libraries that pages use, and how the build gathers them.

Only the build and `make libraries` use it.
"""
