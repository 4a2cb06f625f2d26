"""Flow against pressure drop for one valve."""

import math

import numpy as np

from configurator.engine.judging.inquiry import Inquiry
from configurator.errors import InputError
from configurator.fluid.fluids import LIQUID
from configurator.fluid.functions import STREAM, lacking_for_sizing
from configurator.fluid.methods import DEFAULT_CRITICAL_RATIO
from configurator.model.frame import Frame
from configurator.solver.listing import Listing
from configurator.v1 import configurator_pb2 as pb

_POINTS = 60


def curve(inquiry: Inquiry, data_hash: str) -> pb.CurveResponse:
    compiled, duty = inquiry.compiled, inquiry.duty
    sizing, space = compiled.family.sizing, compiled.space
    response = pb.CurveResponse(flow_unit=duty.flow_unit, data_hash=data_hash)
    if sizing is None:
        return response
    for name in lacking_for_sizing(STREAM, duty):
        raise InputError(f"duty.{name}", "A curve needs this field.", "Give it.")
    listing = Listing(space, space.restrict({}, inquiry.picks), None)
    if len(np.unique(compiled.root_kv[listing.root_counts(True) > 0])) != 1:
        problem = "The choices do not leave exactly one size of valve."
        raise InputError("choices", problem, "Pass the choices of one configuration.")
    codes = np.array([space.solution(next(listing.rows(0, 1)))]).T
    frame = Frame(range(len(codes)), codes)
    coefficient, b, minimum = (
        frame.column(node).item() if node else default
        for node, default in (
            (sizing.coefficient, math.nan),
            (sizing.b, DEFAULT_CRITICAL_RATIO),
            (sizing.minimum_drop, 0.0),
        )
    )
    law = duty.law_with(sizing.method.name, b)
    if law is None or duty.stream is None or math.isnan(coefficient + b):
        return response
    inlet = duty.stream.inlet_bar_abs or math.inf
    marks = [duty.drop_bar or 0.0]
    if duty.drop_bar is not None:
        response.allowed_drop = duty.drop_bar
    if minimum > 0:
        response.minimum_drop = minimum
        marks.append(2 * minimum)
    # A liquid mostly chokes far beyond the drops that matter.
    is_in_view = duty.stream.phase != LIQUID or law.choking_drop <= 1.3 * max(marks)
    if math.isfinite(law.choking_drop) and is_in_view:
        response.choking_drop = law.choking_drop
        marks.append(law.choking_drop)
    most = frame.column(sizing.maximum_flow, duty).item() if sizing.maximum_flow else math.inf
    if (flow := duty.facts.get("flow")) is not None:
        response.duty_flow = flow
        if (drop := float(law.drop(coefficient, flow))) < inlet and not flow > most * (1 + 1e-9):
            response.duty_point.MergeFrom(pb.CurvePoint(drop=drop, flow=flow))
            marks.append(drop)
    widest = min(1.3 * max(marks) or 1.0, inlet)
    # The curve is steepest at the origin, so the points are closest there.
    for drop in (widest * (n / _POINTS) ** 2 for n in range(_POINTS + 1)):
        response.points.add(drop=drop, flow=min(float(law.flow(coefficient, drop)), most))
    return response
