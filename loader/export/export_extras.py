"""Gathers the added terms, aliases, redirects and moves that an internal export holds beside its rows."""

import json
from collections.abc import Iterator

from jinshi.loader.tables.extras import EXTRA_COLUMNS, Extra
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.catalogue.redirects import read_moves, read_redirects


def extras_of(catalogue: Catalogue) -> Iterator[Extra]:
    if secret := catalogue.key_secret():
        yield Extra("secret", {"fingerprint": secret.fingerprint})
    for table, terms in json.loads(catalogue.additions()).items():
        for id_, entry in terms.items():
            if "zh" in entry:
                yield Extra(
                    "term", {"table": table, "id": id_} | {name: entry[name] for name in EXTRA_COLUMNS["term"][2:]}
                )
            for alias in entry.get("aliases", ()):
                yield Extra("alias", {"table": table, "id": id_, "alias": alias})
    for old, new, target in read_redirects(catalogue):
        how = "rename" if target.renamed else "merge"
        yield Extra("redirect", {"from": str(old), "to": str(new), "by": how, "key": target.entry})
    for old, new in read_moves(catalogue).items():
        yield Extra("move", {"from": old, "to": new})
