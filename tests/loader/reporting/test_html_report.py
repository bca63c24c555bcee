from html.parser import HTMLParser

from jinshi.loader import validate
from jinshi.loader.reporting.html_report import report_page


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes |= {name for name, _ in attributes}

    def handle_data(self, data):
        self.text += data


def test_page_is_escaped_self_contained_and_grouped_by_cause(sheet, rubbing):
    periods = ["西周早其", "西周早其", "<img src=x onerror=alert(1)>", "」<script>"]
    rows = [rubbing(page, f"0000{page}") | {"時代": period} for page, period in enumerate(periods, 1)]
    page = Page(report_page(validate([sheet(*rows, rubbing(9) | {"顏色": "青" * 21}, name="a&amp;b.csv")])))
    assert page.tags.count("details") == 2
    assert not {"img", "script", "link"} & set(page.tags)
    assert not {"src", "href"} & page.attributes
    assert all(text in page.text for text in (*periods, "a&amp;b.csv", "21 西周早期", "2 rows: 2-3"))
