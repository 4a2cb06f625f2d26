format: 2
cases:
  - name: the whole line
    source: Counted by plain loops
    expect: {total: 6656}
  - name: the standard product comes first
    choices: {series: 3, port: M5}
    expect: {first: EV31-5L-M5, charges: {EV-BASE-3: 1, EV-SOLENOID: 1}}
  - name: and has an Rc thread
    choices: {series: 5, port: 01}
    expect: {first: EV51-5L-01}
  - name: a default gives way to the supply
    duty: {supply_voltage: 230 V AC 50 Hz}
    choices: {series: 3, port: M5}
    expect: {first: EV31-2L-M5}
  - name: what a full number is priced as
    part_number: EV72-5LU-02N-KR
    expect:
      holds: [non-polar-lamp, low-power, low-power-or-high-pressure]
      charges: {EV-BASE-7: 1, EV-SOLENOID: 2, EV-LAMP: 1, EV-OPTION: 2}
  - {name: a bracket, part_number: EV31-5L-C4-B, expect: {verdict: valid, holds: [bracket]}}
  - {name: no bracket with two solenoids, part_number: EV32-5L-C4-B, expect: {fails: [bracket]}}
  - {name: no non-polar lamp on AC, part_number: EV31-2LU-C6, expect: {fails: [non-polar-lamp]}}
  - {name: no low power at 12 V, part_number: EV31-6L-C6-R, expect: {fails: [low-power]}}
  - {name: not R with X, part_number: EV31-5L-C4-RX, expect: {fails: [low-power-or-high-pressure]}}
  - name: the supply is within 10 %
    rule: supply
    at_least: {supply_voltage: "{low}"}
    at_most: {supply_voltage: "{high}"}
    examples:
      - {voltage: 5, low: 21.6 V DC, high: 26.4 V DC}
      - {voltage: 6, low: 10.8 V DC, high: 13.2 V DC}
      - {voltage: 1, low: 99 V AC, high: 121 V AC}
      - {voltage: 2, low: 207 V AC, high: 253 V AC}
  - name: AC or DC must be said
    duty: {supply_voltage: 24 V}
    choices: {voltage: 5}
    expect: {undecided: [supply]}
  - name: each coil's frequencies
    duty: {supply_voltage: "{supply}"}
    expect: {verdict: valid, holds: [frequency]}
    examples:
      - {voltage: 1, supply: [110 V AC 50 Hz, 110 V AC 60 Hz, 110 V AC 50/60 Hz]}
      - {voltage: 2, supply: 230 V AC 50 Hz}
  - name: the 230 V coil is not for 60 Hz
    duty: {supply_voltage: 230 V AC 60 Hz}
    choices: {voltage: 2}
    expect: {fails: [frequency]}
  - name: nor surely for a supply that may have either
    duty: {supply_voltage: 230 V AC 50/60 Hz}
    choices: {voltage: 2}
    expect: {undecided: [frequency]}
  - {name: air, duty: {fluid: air}, expect: {holds: [air]}}
  - {name: not water, duty: {fluid: water}, expect: {fails: [air]}}
  - name: the pressures
    rule: pressure
    at_least: {inlet_pressure: 1.5 barg}
    at_most: {inlet_pressure: "{most}"}
    examples: [{options: none, most: 7 barg}, {options: X, most: 10 barg}]
