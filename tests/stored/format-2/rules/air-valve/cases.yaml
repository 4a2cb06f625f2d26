format: 2
cases:
  - name: the whole line
    source: 3 threads × 2 coils × (1 + 3 + 3) sets of options
    expect: {total: 42, valid_total: 42, first: AVM5-024, unchecked: [medium, rating]}
  - name: the order and its charges
    part_number: AV02N-012-LB
    expect:
      verdict: valid
      bill_of_materials: {AV02N-012-BL: 1, screw: 2}
      charges: {AV-BODY-02: 1, AV-OPTION: 2, AV-NPT: 1}
      fails: [lamp-is-dim]
  - name: one option is ticked
    choices: {port: M5, coil: standard, options.L: yes}
    expect: {part_numbers: [AVM5-024-L, AVM5-024-BL, AVM5-024-KL], holds: [lamp-is-dim]}
  - name: an assumption
    part_number: AVM5-024-K
    strict: true
    expect: {verdict: confirm, fails: [override-is-untested], not_applicable: [lamp-is-dim]}
  - name: gases
    duty: {fluid: "{gas}"}
    examples: [{gas: [air, nitrogen], port: [M5, 02]}]
    expect: {holds: [medium]}
  - name: no water
    duty: {fluid: water}
    expect: {verdict: rejected, fails: [medium]}
  - name: the rating between two points
    source: Halfway from 10 bar at 40 °C to 6 bar at 80 °C
    duty: {temperature: 60 °C}
    rule: rating
    at_most: {inlet_pressure: 8 barg}
  - name: beyond the curve
    duty: {temperature: 90 °C, inlet_pressure: 2 barg}
    expect: {verdict: confirm, undecided: [rating]}
  - name: a range is held to its worst end
    duty: {temperature: 20 to 80 °C, inlet_pressure: 2-7 barg}
    expect: {fails: [rating]}
  - name: the pilot
    rule: pilot
    at_least: {inlet_pressure: 1 barg}
  - name: choked flow passes
    source: 0.5 dm³/(s·bar) × 7 bar is 210 L/min ANR
    choices: {port: M5}
    duty: {fluid: air, temperature: 20 °C, inlet_pressure: 7 bara, outlet_pressure: 1.5 bara, flow: 209 L/min ANR}
    expect: {holds: [flow]}
  - name: and no more
    choices: {port: M5}
    duty: {fluid: air, temperature: 20 °C, inlet_pressure: 7 bara, outlet_pressure: 1.5 bara, flow: 211 L/min ANR}
    expect: {fails: [flow]}
  - name: a blank cell
    choices: {port: 02}
    duty: {fluid: air, inlet_pressure: 6 barg, pressure_drop: 1 bar, flow: 5 Nm3/h}
    expect: {undecided: [flow]}
