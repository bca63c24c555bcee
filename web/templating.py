"""Sets up Jinja, with the globals and filters that every template can use."""

from flask import Flask

from jinshi.ontology.namespaces import Ref
from jinshi.web.display.labels import display_year, display_years, field_name, gloss, link_to
from jinshi.web.http.assets import vendor_url
from jinshi.web.http.context import PublicSite, page_of, view
from jinshi.web.http.language import (
    comma,
    gettext,
    lang_tag,
    ngettext,
    npgettext,
    other_languages,
    pgettext,
    pick_label,
)
from jinshi.web.search.parameters import criteria, facet_label, facet_names, search_address, search_parameters


def add_template_globals(app: Flask, site: PublicSite) -> None:
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    of_language = (pgettext, ngettext, npgettext, pick_label, comma, lang_tag, other_languages)
    functions = (*of_language, vendor_url, page_of, view, link_to, gloss, field_name, display_year, display_years)
    of_search = (criteria, facet_label, facet_names, search_parameters, search_address)
    app.jinja_env.globals.update({function.__name__: function for function in (*functions, *of_search)})
    app.jinja_env.globals.update(settings=site.settings, names=site.names, code=Ref.code)
    # Not Jinja's i18n extension, which would trust a translation as markup.
    app.jinja_env.globals["_"] = gettext
    app.jinja_env.filters["grouped"] = "{:,}".format
