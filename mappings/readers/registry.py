"""The readers that a mapping can name with `reader:`. Each turns a cataloguer's wording into a value or its pieces."""

from jinshi.mappings.readers.amounts import read_character_count, read_price
from jinshi.mappings.readers.archaeology import (
    read_any_number,
    read_field_number,
    read_registration_number,
    read_site_code,
)
from jinshi.mappings.readers.assays import read_assay
from jinshi.mappings.readers.citations import read_credit, read_pages, read_reference
from jinshi.mappings.readers.coordinates import read_coordinates, read_geometry
from jinshi.mappings.readers.dates.parse_date import read_date, read_instant
from jinshi.mappings.readers.dates.timestamps import read_timestamp
from jinshi.mappings.readers.manuscripts import read_address, read_contribution, read_loose_note
from jinshi.mappings.readers.measurements.parse_measure import read_measure
from jinshi.mappings.readers.measurements.parse_measure_list import read_measurements
from jinshi.mappings.readers.measurements.sizes import read_height_by_width, read_pixels
from jinshi.mappings.readers.names import read_legend, read_one_name, read_surname, read_web_identifier
from jinshi.mappings.readers.plates import read_pages_and_plates
from jinshi.mappings.readers.slips import (
    read_image_size,
    read_legibility,
    read_slip_date,
    read_slip_number,
    read_slip_set_number,
    read_western_year,
)
from jinshi.mappings.readers.text.numbers import read_count, read_decimal, read_year
from jinshi.mappings.readers.text.reader import ENGLISH, Reader
from jinshi.mappings.readers.text.whole_text import (
    read_digits,
    read_identifier,
    read_name,
    read_set_code,
    read_text,
    read_title,
    read_web_address,
)

READERS: dict[str, Reader] = {
    "text": Reader(read_text),
    "phonetic": Reader(read_text, "xsd:string"),
    "name": Reader(read_one_name),
    "title": Reader(read_title),
    "english": Reader(read_name, ENGLISH),
    "foreign name": Reader(read_name, "xsd:string"),
    "surname": Reader(read_surname),
    "legend": Reader(read_legend),
    "identifier": Reader(read_identifier, "xsd:string"),
    "digits": Reader(read_digits, "xsd:string"),
    "set code": Reader(read_set_code, "xsd:string"),
    "registration number": Reader(read_registration_number, "xsd:string"),
    "slip number": Reader(read_slip_number, "xsd:string"),
    "slip set number": Reader(read_slip_set_number, "xsd:string"),
    "slip date": Reader(read_slip_date),
    "western year": Reader(read_western_year),
    "legibility": Reader(read_legibility),
    "image size": Reader(read_image_size),
    "field number": Reader(read_field_number, "xsd:string"),
    "number of any level": Reader(read_any_number, "xsd:string"),
    "site code": Reader(read_site_code, "xsd:string"),
    "web address": Reader(read_web_address, "IRI"),
    "web identifier": Reader(read_web_identifier, "IRI"),
    "count": Reader(read_count, "xsd:integer"),
    "year": Reader(read_year, "xsd:integer"),
    "decimal": Reader(read_decimal, "xsd:decimal"),
    "instant": Reader(read_instant, "xsd:dateTime"),
    "geometry": Reader(read_geometry, "geo:wktLiteral"),
    "date": Reader(read_date),
    "timestamp": Reader(read_timestamp),
    "height by width": Reader(read_height_by_width),
    "pixels": Reader(read_pixels),
    "address": Reader(read_address),
    "contribution": Reader(read_contribution),
    "loose note": Reader(read_loose_note),
    "measurements": Reader(read_measurements),
    "measure": Reader(read_measure),
    "assay": Reader(read_assay),
    "reference": Reader(read_reference),
    "pages": Reader(read_pages),
    "pages and plates": Reader(read_pages_and_plates),
    "credit": Reader(read_credit),
    "price": Reader(read_price),
    "character count": Reader(read_character_count),
    "coordinates": Reader(read_coordinates),
}
