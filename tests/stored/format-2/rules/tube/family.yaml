# A made-up product line with no domain: none of its names or figures is real.
format: 2
title: TB tubes, cut to length (made up)
kind: tube
units: [cycles]

inputs:
  bends: {label: Bends, description: In the tube's life., unit: cycles, minimum: 0, maximum: 1000000}
  warming: {unit: ΔK}
  place: {values: [indoor, outdoor]}

variables:
  bore: {type: mm, values: [4, 6, 8]}
  length: {range: 100 to 2000 mm, step: 50}
  colour: {values: [black, clear], default: black}
  ends: {several: true, at_least: 1, values: {P: Plug, S: Socket}, default: P}

tables:
  bores:
    variables: [bore]
    key: [bore]
    role: lookup
    columns: {life: cycles, is_stocked: yes-no}
    source: &made-up Made up
  not-made: {variables: [bore, colour], role: forbidden, source: *made-up}
  ageing: {role: curve, columns: {rise: ΔK, share: number}, source: *made-up}

let:
  clips: floor(length / 500 mm)

rules:
  - id: whole-decimetres
    when: bore == 8 mm
    require: (length / 50 mm) % 2 == 0
    message: The widest tube is cut in steps of 100 mm.
    source: *made-up
  - id: life
    require: duty.bends <= life * interpolate(default(duty.warming, 0 ΔK), rise, share)
    message: The tube lasts {limit}.
    source: *made-up
  - id: light
    require: duty.place == 'outdoor' iff colour == 'black'
    message: Black is for outdoors, and clear for indoors.
    source: *made-up

part_number: "TB{bore}-{length:04}-{ends}[[{colour}]]"
orderable: is_stocked

bill_of_materials:
  - item: "{part_number}"
    priced_as:
      - {item: "TB-{bore}", quantity: length}
      - {item: TB-CUT, quantity: ceil(length / 1 m)}
  - {item: clip, quantity: clips}
