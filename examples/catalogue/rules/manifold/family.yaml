# A made-up product line: none of its names or figures is real.
format: 2
domain: fluid
title: MF valve manifolds (made up)
kind: manifold
description: A base with 2 to 24 stations for EV3 valves. An example, not a real product.
example: {fluid: air, inlet_pressure: 6 barg}

variables:
  stations: {group: Base, range: 2 to 24}
  voltage:
    group: Base
    default: 5
    values: {5: 24 V DC, 6: 12 V DC}
  wiring:
    group: Base
    values: {D: D-sub, B: Fieldbus}

parts:
  station:
    family: spool-valve
    count: stations
    with: {series: 3, entry: L, voltage: "{voltage}", options: none}
    or:
      blank: {label: Blanking plate, item: MF-BLANK}
    default: blank

let:
  solenoids: sum(station.solenoids)
  draw: 25 mA if voltage == '5' else 50 mA

rules:
  - id: some-valve
    require: any(station)
    message: At least one station must hold a valve.
    source: &made-up Made-up example
  - id: outputs
    require: solenoids <= (24 if wiring == 'D' else 32)
    message: "{wiring.label} wiring drives {limit} solenoids, and these valves have {actual}."
    source: *made-up
  - id: current
    require: solenoids * draw <= 1.4 A
    message: At {voltage.label} the solenoids would draw {actual}, and the base carries {limit}.
    source: *made-up

part_number: "MF{wiring}{stations:02}-{voltage}"

bill_of_materials:
  - item: "{part_number}"
    description: Manifold base, {stations} stations
    priced_as: [{item: "MF-END-{wiring}"}, {item: MF-STATION, quantity: stations}]
