"""Checking requests against Discord's own schema of its API, if the folder TUMULT_SHARED has it."""

import json
import os
import re
from functools import cache
from pathlib import Path

import jsonschema_rs

_FOLDER = os.environ.get("TUMULT_SHARED")
FILE = Path(_FOLDER, "discord-openapi.json") if _FOLDER else None
IS_THERE = bool(FILE and FILE.is_file())


def problems(method, path, body):
    """What is wrong with a request. `path` is without the `/api/v10`."""
    if not IS_THERE:
        return []
    route = _route(method.lower(), re.sub(r"\d{3,}", "1", path))
    if not route:
        return [f"{method} {path} is no route of Discord's"]
    validator = _validator(method.lower(), route)
    errors = validator.iter_errors({} if body is None else body) if validator else ()
    return [f"{method} {route}, at {error.instance_path}: {error.message[-500:]}" for error in errors]


@cache
def _document():
    document = json.loads(FILE.read_bytes())
    # Discord takes an id as a number too, and discord.py sends some so.
    document["components"]["schemas"]["SnowflakeType"]["type"] = ["string", "integer"]
    return document


@cache
def _patterns():
    """A route with fewer placeholders comes first: `/users/@me` before `/users/{user_id}`."""
    routes = sorted(_document()["paths"], key=lambda route: route.count("{"))
    return {route: re.compile(re.sub(r"{\w+}", "[^/]+", route)) for route in routes}


def _route(method, path):
    paths = _document()["paths"]
    return next(
        (r for r, pattern in _patterns().items() if method in paths[r] and pattern.fullmatch(path)), None
    )


@cache
def _validator(method, route):
    content = _document()["paths"][route][method].get("requestBody", {}).get("content", {})
    if "application/json" not in content:
        return None
    schema = content["application/json"]["schema"] | {"components": _document()["components"]}
    return jsonschema_rs.Draft202012Validator(schema)
