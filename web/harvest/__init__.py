"""What harvesters use: a blueprint for each protocol, and the formats in which OAI-PMH gives a record."""

from . import activity, discovery, dumps, oai, sitemaps

BLUEPRINTS = tuple(module.routes for module in (activity, discovery, dumps, oai, sitemaps))
