"""A site's settings: the one table of their names, defaults and meanings, and the reader of `jinshi.toml`."""

import json
import re
import tomllib
from contextlib import suppress
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from ipaddress import ip_address
from pathlib import Path
from typing import Any

from jinshi.ontology.messages import Message, did_you_mean, located, sentences
from jinshi.store.errors import Refusal

FONT_NAME = r"[^/\\:]+\.(woff2?|[ot]tf)"
_WEB_ADDRESS = r"https?://[A-Za-z0-9._~:\[\]-]+(/([A-Za-z0-9._~-]|%[0-9A-Fa-f]{2})*)*"
_IN_ADDRESS = r"([A-Za-z0-9._~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*"
_LINK_TEMPLATE = rf"https?://[A-Za-z0-9.-]+(:[0-9]+)?[/?]{_IN_ADDRESS}(#{_IN_ADDRESS})?\{{\}}{_IN_ADDRESS}"
_TILE_TEMPLATE = rf"https?://[A-Za-z0-9.-]+(:[0-9]+)?/{_IN_ADDRESS}(\{{(z|x|-?y)\}}{_IN_ADDRESS}){{3}}"


def _setting(default: Any, meaning: str) -> Any:
    return field(default=default, metadata={"meaning": meaning})


def _check_links(links: object) -> None:
    if not isinstance(links, dict):
        raise Refusal(Message("links_out must be a table of addresses, not {links}.", links=repr(links)))
    for name, template in links.items():
        if not (isinstance(template, str) and re.fullmatch(_LINK_TEMPLATE, template)):
            raise Refusal(
                Message(
                    "links_out.{name} must be a web address with {{}} after its host, not {template}.",
                    name=name,
                    template=repr(template),
                )
            )


@dataclass(frozen=True)
class Settings:
    """The settings of one site. Making one raises Refusal if a value is invalid."""

    base_uri: str = _setting("http://localhost:8000", "The address that every URI of the site starts with.")
    ontology_namespace: str = _setting("", "Pins js: so that several sites share it. Empty means {base}/ontology#.")
    title: str = _setting("Jinshi 金石", "The site's name, shown on every page.")
    notice: str = _setting("", "A line shown at the top of every page, such as a credit or a caution.")
    title_en: str = _setting("", "The site's name on English pages, if it differs.")
    introduction: str = _setting("", "What the home page says of the collection. A blank line starts a paragraph.")
    introduction_en: str = _setting("", "The same on English pages.")
    publisher: str = _setting("", "The institution that publishes the site, named in citations.")
    licence: str = _setting("", "The name of the licence of the data, such as CC BY 4.0.")
    licence_url: str = _setting("", "The address of that licence.")
    contact_email: str = _setting("", "Where harvesters may write. Empty means webmaster at the host of base_uri.")
    web_font: str = _setting("", "A font file in the site's folder, such as glyphs.woff2, with characters of your own.")
    map_tiles: str = _setting("", "Tiles for the map, such as https://tiles.example.org/{z}/{x}/{y}.png.")
    map_attribution: str = _setting("", "The credit that the provider of those tiles asks for.")
    page_size: int = _setting(50, "Records on one page of a list, and incoming links in one RDF description.")
    harvest_page_size: int = _setting(200, "Records on one page of OAI-PMH, and events on one of the change feed.")
    max_file_mb: int = _setting(200, "The largest file that a load reads.")
    max_unpacked_mb: int = _setting(2000, "The largest size that a workbook may unpack to.")
    max_rows: int = _setting(1_000_000, "The most rows in one file.")
    max_cell_characters: int = _setting(32_767, "The longest cell.")
    max_image_mb: int = _setting(4000, "The largest image file.")
    max_image_megapixels: int = _setting(500, "The most pixels in one image, in millions.")
    master_notice: str = _setting("", "How to apply for the master of an image. It is shown under the images.")
    query_max_kb: int = _setting(100, "The longest SPARQL query.")
    query_timeout_seconds: float = _setting(30.0, "How long a SPARQL query may run.")
    query_memory_mb: int = _setting(1000, "How much memory a SPARQL query may use.")
    query_max_result_mb: int = _setting(200, "The largest SPARQL result.")
    query_workers: int = _setting(2, "How many SPARQL queries run at once.")
    query_cache_mb: int = _setting(64, "The memory in which each server process keeps SPARQL results. 0 keeps none.")
    trusted_proxy: str = _setting("", "The IP address of the reverse proxy whose X-Forwarded headers are believed.")
    external_query_url: str = _setting("", "The query address of the SPARQL store that `jinshi push` fills.")
    external_update_url: str = _setting("", "That store's address for SPARQL Update.")
    external_graph_store_url: str = _setting("", "That store's address for the Graph Store protocol.")
    external_auth: str = _setting("basic", "How that store is given credentials: basic or digest.")
    external_timeout_seconds: float = _setting(300.0, "How long a push waits for that store to answer one request.")
    external_answers_sparql: bool = _setting(False, "Whether /sparql answers from that store while it is up to date.")

    links_out: dict[str, str] = field(
        default_factory=dict,
        hash=False,
        metadata={"meaning": 'Addresses of other databases, such as { seal = "https://example.org/seals/{}" }.'},
    )

    def __post_init__(self) -> None:
        for setting in fields(self):
            value = getattr(self, setting.name)
            if setting.name == "links_out":
                _check_links(value)
            elif setting.type is str:
                if not isinstance(value, str):
                    raise Refusal(
                        Message("{name} must be text in quotes, not {value}.", name=setting.name, value=repr(value))
                    )
            elif setting.type is bool:
                if not isinstance(value, bool):
                    raise Refusal(
                        Message("{name} must be true or false, not {value}.", name=setting.name, value=repr(value))
                    )
            elif setting.name == "query_cache_mb" and type(value) is int and value == 0:
                continue
            elif type(value) not in (int, setting.type) or not 0 < value < 1e9:
                number = Message("whole number") if setting.type is int else Message("number")
                raise Refusal(
                    Message(
                        "{name} must be a {number} above zero, not {value}.",
                        name=setting.name,
                        number=number,
                        value=repr(value),
                    )
                )
        if not re.fullmatch(_WEB_ADDRESS, self.base_uri):
            raise Refusal(
                Message(
                    "base_uri must be an address such as https://data.example.org, not {base_uri}.",
                    base_uri=repr(self.base_uri),
                )
            )
        if self.ontology_namespace and not re.fullmatch(_WEB_ADDRESS + "[#/]", self.ontology_namespace):
            raise Refusal(
                Message(
                    "ontology_namespace must be an address ending in # or /, not {ontology_namespace}.",
                    ontology_namespace=repr(self.ontology_namespace),
                )
            )
        if self.licence_url and not re.fullmatch(_WEB_ADDRESS, self.licence_url):
            raise Refusal(Message("licence_url must be a web address, not {value}.", value=repr(self.licence_url)))
        if self.contact_email and not re.fullmatch(r"[^\s@]+@[\w-]+(\.[\w-]+)+", self.contact_email):
            raise Refusal(
                Message("contact_email must be an email address, not {value}.", value=repr(self.contact_email))
            )
        if self.web_font and not re.fullmatch(FONT_NAME, self.web_font):
            wrong = repr(self.web_font)
            raise Refusal(Message("web_font must name a .woff2, .woff, .otf or .ttf file, not {value}.", value=wrong))
        if self.map_tiles and not re.fullmatch(_TILE_TEMPLATE, self.map_tiles):
            raise Refusal(
                Message(
                    "map_tiles must be a web address with {{z}}, {{x}} and {{y}} after its host, not {value}.",
                    value=repr(self.map_tiles),
                )
            )
        object.__setattr__(self, "base_uri", self.base_uri.rstrip("/"))
        self._check_neighbours()

    def _check_neighbours(self) -> None:
        """Checks the settings of the proxy in front of the site, and of the store behind it."""
        try:
            # The server compares it, as text, with the address that a socket reports.
            object.__setattr__(self, "trusted_proxy", self.trusted_proxy and str(ip_address(self.trusted_proxy)))
        except ValueError:
            wrong = repr(self.trusted_proxy)
            raise Refusal(Message("trusted_proxy must be one IP address, not {value}.", value=wrong)) from None
        for name in ("external_query_url", "external_update_url", "external_graph_store_url"):
            # The value is not repeated, since it may have a password in it.
            if (address := getattr(self, name)) and not re.fullmatch(_WEB_ADDRESS, address):
                raise Refusal(Message("{name} must be a web address with no password and no ? in it.", name=name))
        if self.external_auth not in ("basic", "digest"):
            raise Refusal(Message('external_auth must be "basic" or "digest".'))
        if self.external_answers_sparql and not self.external_query_url:
            raise Refusal(Message("external_answers_sparql needs external_query_url."))

    @classmethod
    def read(cls, path: Path) -> "Settings":
        try:
            values = tomllib.loads(path.read_text(encoding="utf-8-sig"))
            names = [setting.name for setting in fields(cls)]
            for name in values.keys() - names:
                hint = did_you_mean("".join(get_close_matches(name, names, 1)))
                raise Refusal(sentences(Message("{name} is not a setting.", name=name), hint))
            return cls(**values)
        except UnicodeDecodeError:
            raise Refusal(Message("{path}: save this file as UTF-8.", path=path)) from None
        except (tomllib.TOMLDecodeError, Refusal) as error:
            raise Refusal(located(path, error)) from None

    def as_toml(self) -> str:
        """The text of a jinshi.toml. Settings at their default are commented out, and so follow later releases."""
        lines = []
        for setting in fields(self):
            value = getattr(self, setting.name)
            mark = "# " if value in (setting.default, {}) and setting.name != "base_uri" else ""
            written = json.dumps(value, ensure_ascii=False, separators=(", ", " = "))
            lines.append(f"# {setting.metadata['meaning']}\n{mark}{setting.name} = {written}\n")
        return "\n".join(lines)


def replace_base_uri(written: str, base_uri: str) -> str:
    """The text of a jinshi.toml with another base, and its comments as they were."""
    line, wanted = f"base_uri = {json.dumps(base_uri)}", tomllib.loads(written) | {"base_uri": base_uri}
    found = re.finditer(r"""^[ \t]*["']?base_uri["']?[ \t]*=[ \t]*["']+[^"']*["']+""", written, re.MULTILINE)
    # The same words could stand within an introduction.
    for edited in (*(written[: one.start()] + line + written[one.end() :] for one in found), f"{line}\n{written}"):
        with suppress(tomllib.TOMLDecodeError):
            if tomllib.loads(edited) == wanted:
                return edited
    raise Refusal(Message("Set base_uri in jinshi.toml by hand, and rebuild again."))
