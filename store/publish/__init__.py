"""Writes public/ after a commit: the graph, its checkpoint, the index and the derivatives of images.

`Site` calls `publisher`. `operations` checks its work with the rest, and other folders use only `graph.as_quads`.
"""
