"""The flow curve, drawn."""

import math
from collections.abc import Iterator
from functools import partial

from reportlab.pdfgen.canvas import Canvas

from configurator.documents.pages import Drawing
from configurator.documents.pdf import write
from configurator.documents.style import AMBER, TINTS, pretty
from configurator.documents.typeface import printable
from configurator.files.layout import ACCENT, GREY, INK, RULE, SHADE, SMALL, WIDTH, Look
from configurator.fluid.curve import Curve
from configurator.units.numbers import show

_HEIGHT = 172.0
_LEFT, _RIGHT, _BOTTOM, _TOP = 50.0, WIDTH - 8, 28.0, _HEIGHT - 14
_MARK = Look(8, True)


def chart(curve: Curve) -> Drawing:
    """Of a curve that has a flow."""
    return Drawing("Flow against pressure drop", _HEIGHT, partial(_draw, curve))


def _ticks(largest: float) -> Iterator[float]:
    power = 10 ** math.floor(math.log10(largest / 5))
    step = next(power * each for each in (1, 2, 5, 10) if largest / (each * power) <= 7)
    return (n * step for n in range(int(largest / step) + 1))


def _draw(curve: Curve, canvas: Canvas) -> None:
    last, unit = curve.points[-1], printable(pretty(curve.flow_unit))
    most_flow = 1.12 * max(last.flow, curve.duty_flow or 0)

    def x(drop: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * min(drop / last.drop, 1)

    def y(flow: float) -> float:
        return _BOTTOM + (_TOP - _BOTTOM) * flow / most_flow

    def band(start: float, end: float, colour: str) -> None:
        canvas.setFillColor(f"#{colour}")
        canvas.rect(x(start), _BOTTOM, x(end) - x(start), _TOP - _BOTTOM, stroke=0, fill=1)

    def stroke(colour: str, width: float, *points: tuple[float, float], dash: int = 0) -> None:
        canvas.setStrokeColor(f"#{colour}")
        canvas.setLineWidth(width)
        canvas.setDash([dash, dash] if dash else [])
        path = canvas.beginPath()
        path.moveTo(*points[0])
        for point in points[1:]:
            path.lineTo(*point)
        canvas.drawPath(path)

    def label(at: float, up: float, words: str, look: Look = SMALL) -> None:
        is_flipped = at > _RIGHT - 150
        write(canvas, at + (-6 if is_flipped else 6), up, words, look, is_flipped)

    if curve.minimum_drop:
        band(0, curve.minimum_drop, TINTS[AMBER])
        words = f"▾ Does not stay open below {show(curve.minimum_drop)} bar"
        write(canvas, _LEFT, _TOP + 4, words, Look(8, colour=AMBER))
    if curve.choking_drop and curve.choking_drop < last.drop:
        band(curve.choking_drop, last.drop, SHADE)
        write(
            canvas, _RIGHT, _TOP + 4, f"Choked from {show(curve.choking_drop, 3)} bar ▾", SMALL, 1
        )
    for tick in _ticks(most_flow):
        stroke(RULE, 0.4, (_LEFT, y(tick)), (_RIGHT, y(tick)))
        write(canvas, _LEFT - 5, y(tick) - 3, show(tick), SMALL, 1)
    for tick in _ticks(last.drop):
        stroke(RULE, 0.4, (x(tick), _BOTTOM), (x(tick), _TOP))
        write(canvas, x(tick), _BOTTOM - 11, show(tick), SMALL, 0.5)
    if curve.allowed_drop and curve.allowed_drop <= last.drop:
        at = x(curve.allowed_drop)
        stroke(GREY, 0.8, (at, _BOTTOM), (at, _TOP), dash=3)
        label(at, _TOP - 10, f"Allowed drop {show(curve.allowed_drop)} bar")
    stroke(ACCENT, 1.6, *((x(drop), y(flow)) for drop, flow in curve.points))
    if curve.duty_point:
        drop, flow = curve.duty_point
        canvas.setFillColor(f"#{INK}")
        canvas.circle(x(drop), y(flow), 3, stroke=0, fill=1)
        words = f"Duty: {show(flow)} {unit} at {show(drop, 3)} bar"
        label(x(drop), max(y(flow) - 11, _BOTTOM + 3), words, _MARK)
    elif curve.duty_flow:
        stroke(INK, 0.8, (_LEFT, y(curve.duty_flow)), (_RIGHT, y(curve.duty_flow)), dash=3)
        words = f"The duty's {show(curve.duty_flow)} {unit} cannot pass"
        label(_LEFT, y(curve.duty_flow) - 10, words, _MARK)
    write(canvas, (_LEFT + _RIGHT) / 2, 3, "Pressure drop (bar)", SMALL, 0.5)
    canvas.rotate(90)
    write(canvas, (_BOTTOM + _TOP) / 2, -11, f"Flow ({unit})", SMALL, 0.5)
