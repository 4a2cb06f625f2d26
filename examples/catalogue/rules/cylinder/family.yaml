# A made-up product line: none of its names or figures is real.
format: 2
title: CY air cylinders (made up)
kind: cylinder
description: Round cylinders with any stroke. An example, not a real product.

variables:
  bore: {group: Size, type: mm, table: bores}
  stroke: {group: Size, range: 1 to 2000 mm}
  extension:
    group: Size
    label: Rod extension
    range: 0 to 500 mm
    default: 0
  mounting:
    group: Accessories
    default: B
    values: {B: Basic, L: Foot, F: Flange}
  switches: {group: Accessories, range: 0 to 3, default: 0}

tables:
  bores: {variables: [bore], columns: {longest: mm}, source: &made-up Made-up example}
  switches: {variables: [switches], columns: {shortest: mm}, source: *made-up}

rules:
  - id: length
    require: stroke + extension <= longest
    message: With a bore of {bore}, stroke and extension may come to {limit}, not {actual}.
    source: *made-up
  - id: room-for-switches
    require: stroke >= shortest
    message: The switches ({switches}) need a stroke of {limit} or more.
    source: *made-up

part_number: "CY{mounting}{bore}-{stroke:04}[-E{extension}][-S{switches}]"

bill_of_materials:
  - item: "{part_number}"
    description: Cylinder, {bore} bore, {stroke} stroke
    priced_as:
      - {item: "CY-BASE-{bore}"}
      - {item: CY-STROKE-25, quantity: ceil(stroke / 25 mm)}
      - {item: CY-EXTENSION, quantity: extension}
      - {item: "CY-MOUNTING-{mounting}", when: mounting != 'B'}
      - {item: CY-SWITCH, quantity: switches}
