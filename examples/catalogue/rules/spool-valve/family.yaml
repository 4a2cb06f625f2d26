# A made-up product line: none of its names or figures is real.
format: 2
domain: fluid
title: EV spool valves (made up)
kind: spool valve
description: Five-port solenoid valves for compressed air. An example, not a real product.
example: {fluid: air, inlet_pressure: 6 barg}

variables:
  series:
    group: Valve
    values: {3: 10 mm wide, 5: 15 mm wide, 7: 18 mm wide}
  action:
    group: Valve
    default: 1
    values:
      1: {label: Single solenoid, picture: single.svg, description: A spring returns it.}
      2: {label: Double solenoid, picture: double.svg, description: It stays where it was put.}
      3: {label: Closed centre, picture: closed.svg, description: With no power it shuts.}
  voltage:
    group: Electrical
    default: 5
    values: {5: 24 V DC, 6: 12 V DC, 1: 110 V AC 50/60 Hz, 2: 230 V AC 50 Hz}
  entry:
    group: Electrical
    default: L
    values: {G: Grommet, L: Plug, D: DIN terminal}
  lamp:
    group: Electrical
    default: none
    values: {none: {label: No lamp, code: ""}, Z: Lamp, U: Non-polar lamp}
  port:
    group: Piping
    table: ports
    labels: {M5: M5 thread, 01: 1/8 thread, 02: 1/4 thread, C4: 4 mm push-in, C6: 6 mm push-in,
             C8: 8 mm push-in, C10: 10 mm push-in}
  thread:
    group: Piping
    when: port in ['01', '02']
    default: Rc
    values: {Rc: {code: ""}, F: G, N: NPT}
  options:
    group: Piping
    several: true
    values: {B: Bracket, K: Locking override, R: Low power, X: High pressure}

tables:
  ports: {variables: [series, port], source: &made-up Made-up example}
  coils: {variables: [voltage], columns: {volts: V, current: text}, source: *made-up}

let:
  solenoids: 1 if action == '1' else 2

rules:
  - id: non-polar-lamp
    when: lamp == 'U'
    require: current == 'DC' and entry != 'D'
    message: The non-polar lamp is for DC, and not for a DIN terminal.
    source: *made-up
  - id: bracket
    when: "'B' in options"
    require: action == '1'
    message: The bracket fits single-solenoid valves only.
    source: *made-up
  - id: low-power
    when: "'R' in options"
    require: voltage == '5'
    message: Low power needs 24 V DC.
    source: *made-up
  - id: low-power-or-high-pressure
    require: not ('R' in options and 'X' in options)
    message: Low power and high pressure exclude each other.
    source: *made-up
  - id: supply
    require: 0.9 * volts <= duty.supply_voltage <= 1.1 * volts and duty.supply_current == current
    message: The coil is for {voltage.label}, within 10 %.
    source: *made-up
  - id: frequency
    when: current == 'AC'
    require: duty.supply_frequency == 50 Hz
      or (voltage == '1' and (duty.supply_frequency == 60 Hz or not known(duty.supply_frequency)))
    message: The coil is for {voltage.label}.
    source: *made-up
  - id: air
    require: duty.fluid == 'air'
    message: The valve is for air only.
    source: *made-up
  - id: pressure
    require: duty.inlet_pressure >= 1.5 bar and duty.line_pressure <= (10 bar if 'X' in options else 7 bar)
    message: The pressure is {actual}, and the valve's limit is {limit}.
    source: *made-up

part_number: "EV{series}{action}-{voltage}{entry}{lamp}-{port}{thread}[-{options}]"
bill_of_materials:
  - item: "{part_number}"
    description: "{action.label} valve"
    priced_as: [{item: "EV-BASE-{series}"}, {item: EV-SOLENOID, quantity: solenoids},
                {item: EV-LAMP, when: lamp != 'none'}, {item: EV-OPTION, quantity: count(options)}]
