# A made-up product line: none of its names or figures is real.
format: 2
domain: fluid
title: AV air valves (made up)
maker: Nobody
kind: solenoid valve
description: Small valves for compressed air.
example: {fluid: air, flow: 5 Nm3/h, inlet_pressure: 6 barg, pressure_drop: 1 bar}

variables:
  port:
    label: Port
    group: Piping
    description: Both ports are alike.
    table: ports
    labels:
      M5: M5 thread
      02: {label: 1/4 thread, description: For pipes.}
  thread:
    group: Piping
    when: port == '02'
    default: G
    values: {G: {code: ""}, NPT: {label: Tapered, code: N, picture: tapered.svg}}
  coil:
    group: Electrical
    default: 24
    type: V
    values: [12, 24]
    aliases: {standard: 24}
  seal: {values: [NBR], hidden: true}
  options:
    several: true
    at_most: 2
    values: {B: Bracket, K: Override, L: Lamp}

tables:
  ports:
    variables: [port]
    columns: {conductance: dm3/(s·bar), ratio: number, pipe: text, media: list, weight: g}
  ratings:
    variables: [port]
    role: curve
    columns: {at: °C, rating: bar}
    source: &made-up Made up

rules:
  - id: medium
    require: duty.fluid in media
    message: The valve is not for {duty.fluid}.
    source: *made-up
  - id: rating
    require: duty.line_pressure <= interpolate(duty.temperature, at, rating)
    unit: kPa
    message: "{port.label} takes {limit}; the duty has {actual}."
    ask: The rating is not given at this temperature.
    source: *made-up
  - id: flow
    require: conductance >= iso6358_required(ratio)
    message: The valve is too small.
    source: *made-up
  - id: pilot
    require: duty.inlet_pressure >= 1 bar
    judges: false
    otherwise: confirm
    message: The pilot may need {limit}.
    source: *made-up
  - id: override-is-untested
    require: "'K' not in options"
    otherwise: assume
    message: The override is taken to leave the rating as it is.
    source: *made-up
  - id: lamp-is-dim
    when: "'L' in options"
    require: coil == 24 V
    otherwise: warn
    message: The lamp is dim.
    source: *made-up

no_bearing:
  - fields: [orientation]
    when: "'B' in options or not exists(thread)"
    reason: it is held firmly in any position.
  - fields: [viscosity]
    reason: it is for gases.
    means_other_kind: true

sizing: {method: iso6358, coefficient: conductance, b: ratio, minimum_drop: 0.01 bar, maximum_flow: 100 m3/h, fl: 0.8}
rank: [count(options)]

traits:
  function: {offers: [solenoid], essential: true}
  ways: {offers: [2], essential: true}
  normally: {offers: [closed], essential: true}
  connection: {offers: ["{pipe}"]}
  body: {offers: [brass], perhaps: [316 stainless steel]}
  enclosure: {offers: [IP65]}

part_number: "AV{port}{thread}-{coil:03}[-{options}]"

bill_of_materials:
  - item: "{part_number}"
    description: Valve, {port.label}
    priced_as:
      - {item: "AV-BODY-{port}"}
      - {item: AV-OPTION, quantity: count(options)}
      - {item: AV-NPT, when: thread == 'NPT'}
  - when: "'B' in options"
    item: screw
    quantity: 2
    order_code: false

details:
  - {name: mass, label: Weight, value: weight, unit: kg}

notes:
  - {when: exists(thread), text: Seal the thread., source: *made-up}
