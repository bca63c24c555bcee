"""Says what a change opens and withdraws, by count and by name. Commands and the desk show the same lines."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from jinshi.mappings.model.model import Model
from jinshi.mappings.records.findings import quoted
from jinshi.ontology.messages import Message, comma_list, first_few, joined
from jinshi.store.policy.effects import Effect


class EffectGroup(NamedTuple):
    heading: str
    """What happens, and to how many."""
    effects: list[Effect]
    is_routine: bool
    """Whether it is what a change is expected to do: to add to what is public, or to correct it."""


def effect_groups(model: Model, effects: Sequence[Effect]) -> list[EffectGroup]:
    """The effects by what happens, with the records of the catalogues before the names that they mention."""
    ordered = sorted(
        effects, key=lambda one: (one.what != "record", not one.key, not model.kinds[one.kind].spec, one.kind, one.key)
    )
    opened = [one for one in ordered if one.event == "opened"]
    released, new = [one for one in opened if one.was_withheld], [one for one in opened if not one.was_withheld]
    changed, withdrawn = ([one for one in ordered if one.event == event] for event in ("changed", "withdrawn"))
    groups = (
        EffectGroup(Message("Opens what was withheld ({counts})", counts=_counts(released)), released, False),
        EffectGroup(Message("Opens what is new ({counts})", counts=_counts(new)), new, True),
        EffectGroup(Message("Changes in public ({counts})", counts=_counts(changed)), changed, True),
        EffectGroup(Message("Withdraws ({counts})", counts=_counts(withdrawn)), withdrawn, False),
    )
    return [group for group in groups if group.effects]


def effect_lines(model: Model, effects: Sequence[Effect], most: int = 20, routine: bool = True) -> list[str]:
    """A line for each group, with up to `most` names. What is routine has fewer, or without `routine` no line."""
    lines: list[str] = [
        Message(
            "{heading}: {names}.",
            heading=group.heading,
            names=_names(model, group.effects, min(most, 3) if group.is_routine else most),
        )
        for group in effect_groups(model, effects)
        if routine or not group.is_routine
    ]
    return [*lines, *filter(None, [absent_effects(effects) if routine else ""])]


def absent_effects(effects: Sequence[Effect]) -> str:
    """Says so if a change opens nothing and withdraws nothing."""
    return "" if any(one.event != "changed" for one in effects) else Message("Opens nothing, and withdraws nothing.")


def effect_name(model: Model, effect: Effect) -> str:
    names = dict.fromkeys(quoted(name)[1:-1] for name in (effect.key, effect.label) if name)
    record = joined(" ", [model.kinds[effect.kind].message_name, *names])
    if effect.what == "file":
        return Message("the file of {record}", record=record)
    return Message("{value} of {record}", value=effect.detail, record=record) if effect.detail else record


def _names(model: Model, effects: list[Effect], most: int) -> str:
    return first_few([effect_name(model, one) if at < most else "" for at, one in enumerate(effects)], most)


def _counts(effects: list[Effect]) -> str:
    counts = Counter(one.what for one in effects)
    records, values, files = counts["record"], counts["value"], counts["file"]
    return comma_list(
        message
        for count, message in (
            (records, Message("1 record" if records == 1 else "{count:,} records", count=records)),
            (values, Message("1 value" if values == 1 else "{count:,} values", count=values)),
            (files, Message("1 image file" if files == 1 else "{count:,} image files", count=files)),
        )
        if count
    )
