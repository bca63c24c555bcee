"""The page of each tree of facets that catalogues.yaml declares."""

from functools import partial

from flask import Flask, render_template

from jinshi.mappings.model.catalogues import FacetTree, facet_trees
from jinshi.mappings.model.model import Model
from jinshi.ontology.declarations import DeclarationError
from jinshi.store.search.facets import facet_tree
from jinshi.web.http.context import view


def add_facet_trees(app: Flask, model: Model) -> None:
    """Gives each tree a route of its own name. It is called last, so that no tree can hide another page."""
    for tree in facet_trees(model):
        if tree.name in {rule.rule.split("/")[1] for rule in app.url_map.iter_rules()}:
            raise DeclarationError(f"catalogues.yaml, {tree.name}: /{tree.name} is taken. Give the tree another name.")
        app.add_url_rule(f"/{tree.name}", f"tree_{tree.name}", partial(_tree_page, tree))


def _tree_page(tree: FacetTree) -> str:
    return render_template("browse/facet_tree.html", tree=tree, branches=facet_tree(view(), tree.facets))
