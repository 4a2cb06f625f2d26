"""The flow equations as functions that rules call: kv_required(), kv_flow(kv), kv_drop(kv)."""

from dataclasses import dataclass

from configurator.model.types import UNKNOWN, Type, number
from configurator.sizing.duty import Duty
from configurator.sizing.fluids import LIQUID
from configurator.sizing.laws import Number
from configurator.sizing.methods import METHODS, Method

# What a function reads besides `duty.flow`. Rules cannot name these two themselves.
STREAM, SIZING_DROP = "(stream)", "(sizing drop)"


@dataclass(frozen=True, eq=False)
class FlowFunction:
    method: Method
    # What it solves for: required (the coefficient), flow or drop.
    solves: str

    @property
    def parameters(self) -> list[Type]:
        coefficient = [] if self.solves == "required" else [number(self.method.dimension)]
        return coefficient + ([number()] if self.method.name == "iso6358" else [])

    @property
    def result(self) -> Type:
        return number({"flow": "flow", "drop": "pressure"}.get(self.solves, self.method.dimension))

    @property
    def facts(self) -> list[str]:
        needs = {"flow": [SIZING_DROP], "drop": ["flow"]}
        return [STREAM, *needs.get(self.solves, ["flow", SIZING_DROP])]

    def __call__(self, duty: Duty, *args: Number) -> Number:
        """None where the duty says too little; unknown where the method lacks its phase."""
        flow, drop, stream = duty.facts.get("flow"), duty.drop_bar, duty.stream
        if stream is None or (flow is None and self.solves != "flow"):
            return None
        if stream.phase not in self.method.equations:
            return UNKNOWN
        name = self.method.name
        law = duty.law_with(name, args[-1]) if name == "iso6358" else duty.law(name)
        if law is None:
            return None
        if self.solves == "drop":
            return law.drop(args[0], flow or 0.0)
        if drop is None:
            return None
        if self.solves == "flow":
            return law.flow(args[0], drop)
        return law.coefficient(flow or 0.0, drop)


FLOW_FUNCTIONS = {
    f"{method.name}_{solves}": FlowFunction(method, solves)
    for method in METHODS.values()
    for solves in ("required", "flow", "drop")
}


def lacking_for_sizing(fact: str, duty: Duty) -> list[str]:
    """The fields to give so that STREAM or SIZING_DROP is there."""
    if fact == SIZING_DROP:
        return ["pressure_drop"] if duty.drop_bar is None else []
    if duty.stream is None:
        return ["fluid"]
    needs_inlet = duty.stream.phase != LIQUID and duty.stream.inlet_bar_abs is None
    return ["inlet_pressure"] if needs_inlet else []
