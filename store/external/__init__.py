"""An external SPARQL 1.1 store that is kept equal to the public graph."""
