# yaml-language-server: $schema=../../schema/family.json
format: 2
domain: fluid
title: Example ball valves
kind: ball valve
description: A made-up product line to start from. Its figures describe no real valve.
example: {fluid: water, flow: 8 m3/h, inlet_pressure: 6 barg, pressure_drop: 0.5 bar}

variables:
  size: {table: sizes}
  seal: {table: seals}
  handle: {values: [L, T]}

# Each is the file catalog/ball-valve/NAME.csv. A blank cell is unknown.
tables:
  sizes:
    variables: [size]
    columns: {kv: Kv, max_pressure: bar}
  seals:
    variables: [seal]
    columns: {temperature_min: °C, temperature_max: °C}

rules:
  - id: t-handle-size
    when: handle == 'T'
    require: size == 'DN15'
    message: The T handle is made for DN15 only.
    source: Made up as an example

  # Whatever a caller states must be judged by a rule, or the result is to be confirmed.
  - id: fluid-is-listed
    require: duty.fluid in ['water', 'air']
    otherwise: confirm
    message: Ask the maker whether {seal} withstands {duty.fluid}.
    source: Made up as an example

  - id: pressure-rating
    require: duty.line_pressure <= max_pressure
    message: "{size} is rated for {limit}; the duty has {actual}."
    source: Made up as an example

  - id: temperature-range
    require: temperature_min <= duty.temperature <= temperature_max
    message: "{seal} takes {temperature_min} to {temperature_max}; the duty has {actual}."
    ask: No highest temperature is given for {seal}. Ask the maker.
    source: Made up as an example

  - id: passes-flow
    require: kv >= kv_required()
    message: "{size} has Kv {limit}; the duty needs Kv {actual}."
    source: Made up as an example

no_bearing:
  - fields: [orientation]
    reason: a ball valve works in any position.

sizing: {coefficient: kv}
part_number: "BV-{size}-{seal}-{handle}"
