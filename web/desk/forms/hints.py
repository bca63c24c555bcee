"""What a form says beneath a field as it is filled in: Western years, what a blank will become, what a number names."""

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.claims import link_candidates
from jinshi.mappings.records.years import years_of
from jinshi.store.catalogue.catalogue import Catalogue
from jinshi.store.derive.records import record_label
from jinshi.web.desk.forms.drafts import Draft
from jinshi.web.desk.forms.lookups import values_in
from jinshi.web.display.labels import display_year, display_years
from jinshi.web.http.language import comma, gettext


def hints_for(model: Model, catalogue: Catalogue, draft: Draft) -> dict[str, str]:
    """The hint of each control that has one, by its address."""
    hints: dict[str, str] = {}
    for address, field, value, owner in values_in(model, draft):
        span = years_of(field, value)
        if span != (None, None) and value.address and not draft.texts.get(value.address, "").isascii():
            hints[value.address] = _years(*span)
        elif address in draft.texts and field.links.refers:
            labels = filter(None, (record_label(catalogue, ref) for ref in link_candidates(field, value)))
            named = next(labels, "") or gettext("({name} has no record yet)", name=value.text)
            if named != value.text:
                hints[address] = comma().join(filter(None, (hints.get(address), named)))
        elif address not in draft.texts and draft.fillable(address) and value.text:
            # A name that is only lent gives way to the one that its record has.
            is_lent = not (value.address or field.fills_itself or record_label(catalogue, owner))
            if field.parsing.computed or is_lent:
                hints[address] = gettext("If left blank: {value}", value=value.text)
    return hints


def _years(first: int | None, last: int | None) -> str:
    if first is not None and last is not None:
        return display_years(first, last)
    return " – ".join("" if bound is None else display_year(bound) for bound in (first, last))
