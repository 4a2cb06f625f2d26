# A made-up assembly: none of its names or figures is real.
format: 2
domain: fluid
title: RL valve rails (made up)
kind: manifold

variables:
  slots: {range: 1 to 3}
  coil: {type: V, values: [12, 24], default: 24}

parts:
  slot:
    label: Slot
    family: air-valve
    count: slots
    with: {coil: "{coil}", options: none | L}
    or:
      blank: {label: Blanking plate, item: RL-BLANK}
      open: {}
    default: blank

rules:
  - id: first-slot
    require: slot[1].port != 'none' and any(slot)
    message: The first slot must hold a valve.
    source: &made-up Made up
  - id: load
    require: sum(slot.weight) < 400 g
    message: The rail carries less than {limit}.
    source: *made-up
  - id: heat
    require: duty.ambient_temperature > -10 °C and duty.ambient_temperature < 50 °C
    message: The rail is for more than -10 °C and less than 50 °C.
    source: *made-up

part_number: "RL{slots}-{coil}"

bill_of_materials:
  - item: "{part_number}"
    priced_as: [{item: RL-SLOT, quantity: slots}]
  - {item: gasket, quantity: count(slot)}

details:
  - {name: lightest, value: min(slot.weight)}
  - {name: heaviest, value: max(slot.weight)}
  - {name: blanks, value: count(slot == 'blank')}
  - {name: all_small, value: all(slot.port == 'M5')}
