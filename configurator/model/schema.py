"""The format of family.yaml. The descriptions are what editors show from the JSON Schema."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, WithJsonSchema

# Editors read 9300 as a number and `true` as a truth; the loader reads both as text.
Text = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=4000),
    WithJsonSchema({"type": ["string", "number", "boolean"]}),
]
Filled = Annotated[Text, StringConstraints(min_length=1)]
Effect = Literal["reject", "confirm", "assume", "warn"]


class Spec(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True, allow_inf_nan=False)


class VariableSpec(Spec):
    """Something to choose. Give either `values` or `table`."""

    label: Text = ""
    values: list[Filled] = []
    table: Text = Field("", description="The table whose column lists the values.")
    type: Text = Field("text", description="text, number, or a unit: how rules read the values.")
    aliases: dict[str, Text] = Field({}, description="Other names for values.")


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
    when: Text = Field("", description="The rule applies only where this holds.")
    require: Filled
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


class ItemSpec(Spec):
    when: Text = ""
    item: Filled
    description: Text = ""
    quantity: int = Field(1, ge=1, le=1_000_000)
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
    variables: dict[str, VariableSpec] = Field(min_length=1, max_length=2000)
    tables: dict[str, TableSpec] = Field({}, max_length=2000)
    let: dict[str, Filled] = Field({}, description="Named expressions; each may use earlier ones.")
    rules: list[RuleSpec] = Field([], max_length=5000)
    no_bearing: list[NoBearingSpec] = []
    rank: list[Filled] = Field([], description="Sort keys: small numbers first, true first.")
    traits: dict[str, TraitSpec] = {}
    part_number: Annotated[str, StringConstraints(min_length=1, max_length=40_000)]
    orderable: Text = Field("true", description="False for a lead that is no orderable part.")
    bill_of_materials: list[ItemSpec] = []
    details: list[DetailSpec] = []
    notes: list[NoteSpec] = []
