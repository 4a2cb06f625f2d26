"""The format of family.yaml. The descriptions are what editors show from the JSON Schema."""

from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    StringConstraints,
    TypeAdapter,
    WithJsonSchema,
    model_validator,
)

from configurator.model.syntax import LONGEST

# Editors read 9300 as a number and `true` as a truth; the loader reads both as text.
Text = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=4000),
    WithJsonSchema({"type": ["string", "number", "boolean"]}),
]
Filled = Annotated[Text, StringConstraints(min_length=1)]
LongText = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=LONGEST),
    WithJsonSchema({"type": ["string", "number", "boolean"]}),
]
Expression = Annotated[LongText, StringConstraints(min_length=1)]
Effect = Literal["reject", "confirm", "assume", "warn"]


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, allow_inf_nan=False)


class ValueSpec(Spec):
    """What is said of one value. A text alone is its label."""

    label: Text = ""
    code: Text | None = Field(None, description="In part numbers. By default, the value itself.")
    description: Text = ""
    picture: Text = Field("", description="A file in catalog/FAMILY/pictures.")


def _labelled(value: Any) -> Any:
    return {"label": value} if isinstance(value, str) else value


def _listed(values: Any) -> Any:
    """A list stays apart, so that a value which stands twice in it can be reported."""
    return list(values) if isinstance(values, dict) else values


class _WrittenAs:
    """A field's type in the JSON schema. pydantic 2.10's json_schema_input_type takes no model."""

    def __init__(self, kind: Any) -> None:
        self._kind = kind

    def __get_pydantic_json_schema__(self, _: object, handler: GetJsonSchemaHandler) -> Any:
        return handler(TypeAdapter(self._kind).core_schema)


Labelled = Annotated[ValueSpec, BeforeValidator(_labelled), _WrittenAs(Text | ValueSpec)]
Values = Annotated[
    list[Filled], BeforeValidator(_listed), _WrittenAs(list[Filled] | dict[str, Text | ValueSpec])
]


class VariableSpec(Spec):
    """Something to choose. Give `values`, `table` or `range`."""

    label: Text = ""
    description: Text = ""
    group: Text = Field("", description="The heading under which a page shows it.")
    values: Values = Field([], description="A list, or each value with its label.")
    table: Text = Field("", description="The table whose column lists the values.")
    labels: dict[str, Labelled] = Field({}, description="For the values of a list or a table.")
    range: Text = Field("", description="Such as 1 to 2000 mm.")
    step: Text = Field("", description="Of a range. By default 1.")
    type: Text = Field("text", description="text, number, or a unit: how rules read the values.")
    aliases: dict[str, Text] = Field({}, description="Other names for values.")
    default: Text = Field("", description="The value of the standard product.")
    when: Text = Field("", description="The variable exists only where this holds.")
    hidden: bool = Field(False, description="True if no page should offer it.")
    several: bool = Field(False, description="True if any number of the values may be chosen.")
    at_least: int = Field(0, ge=0)
    at_most: int | None = Field(None, ge=1)

    @model_validator(mode="before")
    @classmethod
    def _take_labels(cls, data: Any) -> Any:
        if isinstance(data, dict) and isinstance(values := data.get("values"), dict):
            labels = data.get("labels", {})
            return {**data, "labels": values | labels if isinstance(labels, dict) else labels}
        return data


class PlaceholderSpec(Spec):
    """What a place may hold in the stead of a product, such as a blanking plate."""

    label: Text = ""
    item: Text = Field("", description="Its line in the bill of materials, if it has one.")


class PartSpec(Spec):
    """A row of places, each for one product of another family."""

    model_config = ConfigDict(serialize_by_alias=True)

    label: Text = ""
    family: Filled
    count: Filled = Field(description="A whole number, or the variable that gives it.")
    settings: dict[str, Filled] = Field(
        {}, alias="with", description="Choices made for each product. {name} passes one down."
    )
    others: dict[str, PlaceholderSpec] = Field({}, alias="or")
    default: Text = Field("", description="The family's name, or one of those under `or`.")


class TableSpec(Spec):
    """The file catalog/FAMILY/NAME.csv or NAME.xlsx."""

    variables: list[Filled] = Field([], description="Columns that hold variables.")
    key: list[Filled] = Field([], description="The variables that identify a row; by default all.")
    role: Literal["allowed", "forbidden", "lookup", "curve"] = "allowed"
    columns: dict[str, Filled] = Field(
        {}, description="The other columns: each a unit, or number, text, list or yes-no."
    )
    source: Text = Field("", description="The source of rows that name none themselves.")


class InputSpec(Spec):
    """A duty field of the family's own. Give `unit` for a quantity, or `values`."""

    label: Text = ""
    description: Text = ""
    unit: Text = Field("", description="A unit, or number.")
    values: list[Filled] = []
    minimum: float | None = None
    maximum: float | None = None


class RuleSpec(Spec):
    id: Filled
    when: LongText = Field("", description="The rule applies only where this holds.")
    require: Expression
    otherwise: Effect = "reject"
    judges: bool = Field(
        True, description="False if passing it is no proof that the fields it reads are in order."
    )
    message: Filled = Field(description="Said when the rule fails. May use {limit} and {actual}.")
    ask: Text = Field("", description="Said when the datasheet cannot decide the rule.")
    unit: Text = Field("", description="The unit in which to show the limit.")
    source: Filled


class NoBearingSpec(Spec):
    """Duty fields that cannot make the product unfit, so that a valid result may pass them over."""

    fields: list[Filled] = Field(min_length=1)
    when: Text = ""
    reason: Filled
    means_other_kind: bool = Field(
        False,
        description="True if whoever states such a field is after another kind of product. A "
        "search across families then leaves this one out, unless it asks for an essential trait.",
    )


class TraitSpec(Spec):
    """What a search across families can ask for, such as function or connection."""

    offers: list[Filled] = []
    perhaps: list[Filled] = Field([], description="Values that the maker would have to confirm.")
    essential: bool = Field(False, description="Whether an alternative must have it too.")


class ChargeSpec(Spec):
    """An entry of the price list that is part of an item's price."""

    when: Text = ""
    item: Filled
    quantity: Filled = Field("1", description="A plain number, or a length.")


class ItemSpec(Spec):
    when: Text = ""
    item: Filled
    description: Text = ""
    quantity: Filled = Field("1", description="A whole number, or an expression that gives one.")
    priced_as: list[ChargeSpec] = Field([], description="What the price of one adds up from.")
    order_code: bool = Field(True, description="False if the maker's code is not known.")


class DetailSpec(Spec):
    name: Filled
    label: Text = ""
    value: Filled
    unit: Text = ""


class NoteSpec(Spec):
    when: Text = ""
    text: Filled
    source: Filled


class FamilySpec(Spec):
    """One product line."""

    format: int = Field(ge=1, le=2)
    domain: Text = Field(
        "", description="fluid brings the duty fields and flow equations of a valve."
    )
    title: Filled
    maker: Text = ""
    kind: Text = Field("", description="What the product is, such as solenoid valve.")
    description: Text = ""
    example: dict[str, Text] = Field({}, description="A duty to start a form with.")
    units: list[Filled] = Field([], description="Units of the family's own, never converted.")
    inputs: dict[str, InputSpec] = {}
    variables: dict[str, VariableSpec] = Field(min_length=1, max_length=50_000)
    tables: dict[str, TableSpec] = Field({}, max_length=20_000)
    parts: dict[str, PartSpec] = Field({}, max_length=20)
    let: dict[str, Expression] = Field(
        {}, description="Named expressions; each may use earlier ones."
    )
    rules: list[RuleSpec] = Field([], max_length=200_000)
    no_bearing: list[NoBearingSpec] = []
    rank: list[Expression] = Field([], description="Sort keys: small numbers first, true first.")
    traits: dict[str, TraitSpec] = {}
    part_number: Annotated[str, StringConstraints(min_length=1, max_length=2_000_000)]
    orderable: Text = Field("true", description="False for a lead that is no orderable part.")
    bill_of_materials: list[ItemSpec] = []
    details: list[DetailSpec] = []
    notes: list[NoteSpec] = []
