"""The one exception that reaches users."""


class Refusal(Exception):
    """Something was refused. The message names the place and the cause, and is fit to show as it is."""


class SavedButUnpublished(Refusal):
    """The change is committed, and only its publishing failed."""
