"""Search over the public projection: words, facets, years and the concordance. Internal."""
