"""Numbers, dates and times from text, in the forms that app/profile/dates.ts reads."""

import polars as pl

CLOCK = r"(?i)^(\d\d?):?(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([AP])?"
DATE = r"^(\d+[-/.]\d+[-/.]\d+)"
DATE_FORMATS = {"month-first": "%m-%d-%Y", "day-first": "%d-%m-%Y"}
MINUTES_PER_DAY = 24 * 60


def parse_time(text: pl.Series) -> pl.Series:
    """Minutes since midnight."""
    hour, minute, second = (pl.col(group).cast(pl.Float64) for group in "123")
    half = pl.col("4").str.to_uppercase()
    hour_of_day = (
        pl.when(half.is_null()).then(hour).otherwise(hour % 12 + 12 * (half == "P"))
    )
    minutes = 60 * hour_of_day + minute + second.fill_null(0) / 60
    return text.str.extract_groups(CLOCK).struct.unnest().select(minutes).to_series()


def parse_date(text: pl.Series, order: str) -> pl.Series:
    """Minutes since 1970."""
    day = text.str.extract(DATE).str.replace_all("[/.]", "-")
    year_first = day.str.extract(r"^(\d{4}-.*)").str.to_date("%Y-%m-%d", strict=False)
    date = year_first.fill_null(day.str.to_date(DATE_FORMATS[order], strict=False))
    clock = parse_time(text.str.extract(r"[T ](.+)$")).fill_null(0)
    return date.cast(pl.Int32).cast(pl.Float64) * MINUTES_PER_DAY + clock


def parse_quantity(text: pl.Series, form: str, date_order: str) -> pl.Series:
    if form == "date":
        return parse_date(text, date_order)
    return parse_time(text) if form == "time" else text.cast(pl.Float64, strict=False)


def take_part(quantity: pl.Series, part: str) -> pl.Series:
    """The parts of app/recipe/parts.ts."""
    if part == "value":
        return quantity
    if part == "minute":
        return quantity.floor() % 60
    if part == "time-of-day":
        return quantity.floor() % MINUTES_PER_DAY
    calendar = (quantity // MINUTES_PER_DAY).cast(pl.Int32).cast(pl.Date).dt
    parts = {"month": calendar.month, "day": calendar.day, "weekday": calendar.weekday}
    return parts[part]()
