"""What harvesters use: VoID, dumps, sitemaps, the change feed and OAI-PMH.

Only `app` uses it, through `BLUEPRINTS`.
"""

from jinshi.web.harvest import activity, discovery, dumps, sitemaps
from jinshi.web.harvest.oai import verbs

BLUEPRINTS = tuple(module.routes for module in (activity, discovery, dumps, verbs, sitemaps))
