"""Reading and writing nested plain data by a place: a path of keys and positions."""

from typing import Any

from stability.naval.errors import Place


def value_at(data: Any, place: Place) -> Any:
    for key in place:
        try:
            data = data[key]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def with_value(data: Any, place: Place, value: Any) -> Any:
    """A copy with the value put in. None takes it out, along with whatever that leaves empty."""
    if not place:
        return value
    key, inner = place[0], with_value(value_at(data, place[:1]), place[1:], value)
    if isinstance(key, int):
        items = list(data or [])
        items += [None] * (key + 1 - len(items))
        items[key] = inner
        return items if any(item is not None for item in items) else None
    changed = {name: item for name, item in {**(data or {}), key: inner}.items() if item is not None}
    return changed or None
