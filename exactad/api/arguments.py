"""The arguments that several public functions take."""

from collections.abc import Collection

from ..errors import InputError, did_you_mean

DEFAULT_TIME_LIMIT = 60.0


def seconds(time_limit: object) -> float:
    if isinstance(time_limit, bool) or not isinstance(time_limit, int | float) or not time_limit >= 0:
        raise InputError(f"the time limit must be a number of seconds, 0 or more, not {time_limit!r}")
    return float(time_limit)


def require_choice(value: object, options: Collection[str], what: str) -> None:
    if not isinstance(value, str) or value not in options:
        raise InputError(
            f"{what} must be one of {', '.join(options)}, not {value!r}" + did_you_mean(value, options)
        )
