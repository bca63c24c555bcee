"""The secret with which a site may key the digests of its internal keys."""

import hmac
import secrets
import unicodedata
from dataclasses import dataclass, field

from jinshi.ontology.messages import Message

# Whoever knows one accession number and its URI can try secrets as fast as numbers, so a short one protects nothing.
SHORTEST, LONGEST = 32, 1000


@dataclass(frozen=True)
class KeySecret:
    """A site's secret. Its text is left out of `repr`, so that no log or traceback shows it."""

    text: str = field(repr=False)

    @classmethod
    def random(cls) -> "KeySecret":
        return cls(secrets.token_hex(32))

    @classmethod
    def parse(cls, given: str) -> "KeySecret":
        """The secret in a line of text, less the space around it. Raises ValueError, with a Message, for a bad one."""
        text = unicodedata.normalize("NFC", given.strip())
        if not text.isprintable():
            raise ValueError(Message("a secret is one line of text"))
        if not SHORTEST <= len(text) <= LONGEST:
            raise ValueError(Message("a secret has from {least} to {most:,} characters", least=SHORTEST, most=LONGEST))
        return cls(text)

    def digest(self, key: str) -> str:
        """The first 16 hex digits of the key's HMAC-SHA-256 (RFC 2104)."""
        return hmac.digest(self.text.encode(), key.encode(), "sha256").hex()[:16]

    @property
    def fingerprint(self) -> str:
        """Tells whether two sites have the same secret. It is the digest of no key, since no key has a line break."""
        return self.digest("\nfingerprint")
