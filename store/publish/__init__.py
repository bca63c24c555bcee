"""Writes public/ after a commit: the graph, its checkpoint, the index and the derivatives of images.

`Site` calls `publisher`. Others use only the N-Quads of `graph`.
"""
