format: 1
title: Cable glands
kind: cable gland
example: {cable_diameter: 7 mm}

inputs:
  cable_diameter: {unit: mm, minimum: 0}

variables:
  thread: {table: threads}
  material: {values: [nylon, brass]}

tables:
  threads:
    variables: [thread]
    columns: {cable_min: mm, cable_max: mm}

rules:
  - id: grips-cable
    require: cable_min <= duty.cable_diameter <= cable_max
    message: "{thread} grips {cable_min} to {cable_max}; the cable is {actual}."
    source: Example sheet, Table 1

  - id: nylon-temperature
    when: material == 'nylon'
    require: duty.ambient_temperature <= 80 °C
    message: Nylon takes {limit} at most; the duty has {actual}.
    source: Example sheet, Materials

part_number: "CG-{thread}-{material}"
