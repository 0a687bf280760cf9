"""How people spell numbers, dates and missing values in a cell."""

import re

MISSING = frozenset({"", "na", "n/a", "#n/a", "null", "none", "<na>", "nat", "\\n"})
GROUPING = "[ \xa0\u202f\u2009'’]"
_SHAPE = re.compile(
    rf"[-+−]?(?:[.,]?[0-9](?:[0-9.,]|{GROUPING}(?=[0-9]{{3}}\b))*(?:[ed][-+]?[0-9]+)?"
    r"|inf|infinity|nan)",
    re.IGNORECASE,
)
MOMENT = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:(?P<a>\d{4}|\d\d?)(?P<mark>[-/.]) ?(?P<b>\d\d?)(?P=mark) ?(?P<c>\d{4}|\d\d?)"
    r"|(?P<day>\d\d?)(?:st|nd|rd|th)?[-/. ]+(?P<month>[a-z]{3,9})[-/., ]+(?P<year>\d{4}|\d\d)"
    r"|(?P<month2>[a-z]{3,9})[-. ]+(?P<day2>\d\d?)(?:st|nd|rd|th)?[-, ]+(?P<year2>\d{4}|\d\d))"
    r"(?:(?:t|,? +)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d{1,9}))?)?"
    r"\s?(?P<half>[ap]m)? ?(?:z|utc|gmt)?(?:(?P<zone>[-+]\d\d):?(?P<zone_minute>\d\d)?)?)?",
    re.IGNORECASE,
)


def is_number(text: str) -> bool:
    return _SHAPE.fullmatch(text) is not None


def is_date(text: str) -> bool:
    return MOMENT.fullmatch(text) is not None
