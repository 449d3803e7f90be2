"""Find the quantities in a description or a result by their annotations, to read or convert them."""

import dataclasses
import math
from collections.abc import Callable
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel

from stability.naval.errors import Place
from stability.naval.units import Kind, Units

Visitor = Callable[[Kind, Any, Place], Any]


@cache
def fields_of(record: type) -> dict[str, Any]:
    hints = get_type_hints(record, include_extras=True)
    return {name: hints[name] for name in record.model_fields} if issubclass(record, BaseModel) else hints


def is_record(annotation: Any) -> bool:
    return isinstance(annotation, type) and (issubclass(annotation, BaseModel) or dataclasses.is_dataclass(annotation))


def unwrap(annotation: Any) -> Any:
    """Strip `| None` and constraints from an annotation, leaving its `Kind` if it has one."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return next((mark for mark in arguments if isinstance(mark, Kind)), None) or unwrap(arguments[0])
    if origin in (Union, UnionType):
        return unwrap(next(argument for argument in arguments if argument is not NoneType))
    return annotation


def map_quantities(annotation: Any, value: Any, visit: Visitor, place: Place = ()) -> Any:
    """Copy plain data shaped like `annotation`, passing each quantity through `visit`.

    Whatever does not fit the annotation is left as it is, for validation to report.
    """
    if value is None:
        return None
    shape = unwrap(annotation)
    if isinstance(shape, Kind):
        return visit(shape, value, place)
    origin, arguments = get_origin(shape), get_args(shape)
    if isinstance(value, dict) and (origin is dict or is_record(shape)):
        inner = dict.fromkeys(value, arguments[1]) if origin is dict else fields_of(shape)
        return {key: map_quantities(inner.get(key), item, visit, (*place, key)) for key, item in value.items()}
    if isinstance(value, list | tuple) and origin in (list, tuple):
        shapes = [arguments[0]] * len(value) if origin is list or arguments[-1] is ... else arguments
        if len(shapes) == len(value):
            return [map_quantities(shapes[at], item, visit, (*place, at)) for at, item in enumerate(value)]
    return value


def express(result: Any, units: Units) -> dict[str, Any]:
    """Turn an SI result into plain data in the vessel's units. What is not finite becomes None."""

    def convert(kind: Kind, value: float, _: Place) -> float | None:
        return float(value) / units.size(kind) + 0.0 if math.isfinite(value) else None

    return map_quantities(type(result), dataclasses.asdict(result), convert)
