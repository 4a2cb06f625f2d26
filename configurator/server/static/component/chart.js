// Flow against pressure drop.

import { h, present, svg } from "./dom.js";
import { amount, prettyUnit, rounded } from "./format.js";
import { conversion } from "./units.js";

function ticks(largest) {
  const power = 10 ** Math.floor(Math.log10(largest / 5));
  const step = power * [1, 2, 5, 10].find((each) => largest / (each * power) <= 6);
  return Array.from({ length: Math.floor(largest / step) + 1 }, (_, n) => n * step);
}

export function chart(curve, us, width) {
  const [dropUnit, perBar] = conversion("bar", us);
  const [flowUnit, perFlow] = conversion(curve.flowUnit, us);
  const { drop: lastDrop, flow: lastFlow } = curve.points.at(-1);
  const mostFlow = 1.12 * Math.max(lastFlow, curve.dutyFlow ?? 0);
  const [height, left, right, top, bottom] = [230, 54, width - 12, 18, 192];
  const x = (drop = 0) => left + ((right - left) * Math.min(drop, lastDrop)) / lastDrop;
  const y = (flow = 0) => bottom - ((bottom - top) * flow) / mostFlow;
  const text = (at, up, anchor, content, more) => svg("text", { x: at, y: up, "text-anchor": anchor, ...more }, content);
  const band = (name, from, to) => svg("rect", { class: name, x: x(from), width: x(to) - x(from), y: top, height: bottom - top });
  const label = (at, up, content) => {
    const flipped = at > (left + right) / 2;
    return text(at + (flipped ? -8 : 8), up, flipped ? "end" : "start", content, { class: "label" });
  };
  const { minimumDrop, chokingDrop, allowedDrop, dutyPoint, dutyFlow } = curve;
  const bar = (drop) => amount(us, drop, "bar");
  const duty = dutyPoint && `${amount(us, dutyPoint.flow, curve.flowUnit)} at ${bar(dutyPoint.drop)}`;
  const caption = present([
    duty && `Duty: ${duty}.`,
    !duty && dutyFlow && "The valve cannot pass the duty's flow.",
    minimumDrop && `It needs ${amount(us, minimumDrop, "bar", false, 0, "ceil")} to stay open.`,
    chokingDrop && `Flow chokes from ${bar(chokingDrop)}.`,
  ]).join(" ");
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `Flow against pressure drop. ${caption}` },
    minimumDrop && [band("minimum", 0, minimumDrop), text(left, top - 6, "start", "▾ below minimum differential")],
    chokingDrop < lastDrop && [band("choked", chokingDrop, lastDrop), text(right - 5, bottom - 7, "end", "choked")],
    ticks(mostFlow * perFlow).map((tick) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick / perFlow), y2: y(tick / perFlow) }),
      text(left - 6, y(tick / perFlow) + 4, "end", rounded(tick)),
    ]),
    ticks(lastDrop * perBar).map((tick) => text(x(tick / perBar), bottom + 15, "middle", rounded(tick))),
    text((left + right) / 2, height - 5, "middle", `Pressure drop (${dropUnit})`),
    text(-(top + bottom) / 2, 10, "middle", `Flow (${prettyUnit(flowUnit)})`, { transform: "rotate(-90)" }),
    allowedDrop && [
      svg("line", { class: "allowed", x1: x(allowedDrop), x2: x(allowedDrop), y1: top, y2: bottom }),
      label(x(allowedDrop), top + 13, "allowed drop"),
    ],
    svg("polyline", { class: "curve", points: curve.points.map((p) => `${x(p.drop)},${y(p.flow)}`).join(" ") }),
    dutyPoint && [
      svg("circle", { class: "duty", cx: x(dutyPoint.drop), cy: y(dutyPoint.flow), r: 6 }),
      label(x(dutyPoint.drop), Math.min(y(dutyPoint.flow) + 16, bottom - 6), "duty"),
    ]);
  return [h("h4", "Flow against pressure drop"), picture, h("figcaption.muted", caption)];
}
