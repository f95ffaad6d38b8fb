"""A JSON Schema for text editors, made from the tables that read the file.

It keeps to what Taplo follows: the keywords of Draft 4, and no $ref, beside which it would ignore
a description (see "Developing Schemas" in its manual).
"""

import inspect
import json
from collections.abc import Mapping
from typing import Any

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from game.files.toml.fields import Schema, words_schema
from game.files.toml.limits import MOST_TABLES
from game.files.toml.table import NestedTable, Table
from game.files.toml.writing import value_text


class _AsWritten(GenerateJsonSchema):
    """Leaves out nulls, which TOML lacks, and defaults, which are held in SI units."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> Schema:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> Schema:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def schema_text(kind: str, table: type[Table]) -> str:
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"Prograde {kind} file"}
    return json.dumps(head | _table(table), indent=2) + "\n"


def _table(model: type[Table]) -> Schema:
    made, nested = model.model_json_schema(schema_generator=_AsWritten), model.nested()
    keys = {}
    for key, field in model.model_fields.items():
        value = _nested(key, nested[key]) if key in nested else made["properties"][key]
        keys[key] = _described(key, value, field.description or "", field.examples or [])
    del made["title"]
    return made | {"properties": keys}


def _nested(key: str, holds: NestedTable) -> Schema:
    if isinstance(holds.table, Mapping):
        one = {"anyOf": [_kind(name, table) for name, table in holds.table.items()]}
    else:
        one = _table(holds.table)
    return {"type": "array", "items": one, "maxItems": MOST_TABLES[key]} if holds.many else one


def _kind(name: str, model: type[Table]) -> Schema:
    schema, meaning = _table(model), inspect.cleandoc(model.__doc__ or "")
    schema["properties"]["kind"] = _described("kind", words_schema([name]), meaning, [name])
    return schema


def _described(key: str, value: Schema, meaning: str, examples: list[Any]) -> Schema:
    """Adds a key's description, with its units and an example, since Taplo shows nothing else."""
    words = [meaning]
    for part in (value, value.get("items", {}), *value.get("anyOf", ())):
        if symbols := part.pop("x-units", None):
            words.append(f"Units: {', '.join(symbols)}.")
    if examples:
        words.append(f"For example: `{key} = {value_text(examples[0])}`")
    return value | {"description": " ".join(words), "examples": examples}
