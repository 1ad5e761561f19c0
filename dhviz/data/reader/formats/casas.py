"""CASAS smart-home logs: a time, a sensor and its value on each line, in several layouts."""

import re
from collections.abc import Iterator

from dhviz.data.reader.cells import is_number
from dhviz.data.reader.decoding import Text
from dhviz.data.reader.job import Job, Part
from dhviz.data.reader.times import fill_from_log
from dhviz.data.text import quoted
from dhviz.errors import InputError

_EVENT = re.compile(
    r"""(?ix) \s* ( (?: \d{1,4} [-/.] \d\d? [-/.] \d{1,4} [\s,;T]+ )?  # some releases have no date
        \d\d? : \d\d : \d\d? (?: [.,]\d+ (?=[\s;]) | \.\d* )?
        (?: \ ?[AP]M )? (?: Z | [-+]\d\d:?\d\d )? )
        (?: \ *([,;]) | \s ) (.*)"""
)
_STATES = {"ON", "OFF", "OPEN", "CLOSE", "CLOSED", "PRESENT", "ABSENT", "MOVED", "STILL"}
_SENSOR = re.compile(r"[A-Z]{1,5}\d{1,3}(-[A-Z])?")
# What the Cognitive Assessment set has in place of a log, for those who were not tested.
_NO_LOG = re.compile(r"\s*no (testing|(sensor )?data)\W*", re.IGNORECASE)


def _event(line: str) -> tuple[str, list[str]]:
    """Return a line's time and the fields after it. A line that is not an event has no fields."""
    event = _EVENT.match(line.replace('"', ""))
    fields = [field.strip() for field in event[3].split(event[2])] if event else []
    return (event[1], fields) if event and len(fields) > 1 and all(fields[:2]) else ("", [])


def fits(text: Text) -> bool:
    if _NO_LOG.fullmatch(text.head):
        return True
    lines = text.first_lines()
    if not _event(lines[0])[1] and len(re.findall(r"[,;\t]\s*\"?[^\W\d]", lines[0])) > 1:
        return False  # a header makes it a table, with columns to choose from
    events = [fields for line in lines if (fields := _event(line)[1])]
    # Many logs start with a time. These have sensors that are switched, or named like M017.
    typical = sum(
        not _STATES.isdisjoint(map(str.upper, fields[1:3])) or bool(_SENSOR.fullmatch(fields[0]))
        for fields in events
    )
    return len(events) >= len(lines) / 2 and typical >= len(events) / 5


def read(text: Text, job: Job) -> list[Part]:
    events = [fields for line in text.first_lines() if (fields := _event(line)[1])]
    if not events:
        start = f", only {quoted(text.head.strip())}" if text.is_short else ""
        raise InputError(f"It holds no sensor events{start}. To read it as text, set --split.")
    # One layout names the sensor twice, by its room and by itself, before the value.
    named_twice = sum(len(e) > 2 and not _is_value(e[1]) and _is_value(e[2]) for e in events)
    value_at = 2 if named_twice > len(events) / 2 else 1
    with_values = job.options.sensor_values
    job.obeyed.add("sensor_values")

    def timed() -> Iterator[tuple[str, str] | None]:
        for line in filter(str.strip, text.lines()):
            time, fields = _event(line)
            if len(fields) <= value_at:
                yield None
            else:
                yield time, f"{fields[0]} {fields[value_at]}" if with_values else fields[0]

    how = "CASAS log, sensor and value" if with_values else "CASAS log, sensor"
    return [fill_from_log(Part("casas", how, "event"), timed(), job)]


def _is_value(field: str) -> bool:
    return field.upper() in _STATES or is_number(field)
