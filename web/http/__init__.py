"""What every route shares: the request's context, language, content negotiation, headers and log.

Any package of `web` may use any module.
"""
