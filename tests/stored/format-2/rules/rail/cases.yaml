format: 2
cases:
  - name: one slot
    source: 2 coils × 3 threads × with and without the lamp
    choices: {slots: 1}
    expect: {total: 12}
  - name: the order is summed
    choices: {slots: 3, slot.1: AVM5-024, slot.2: AVM5-024}
    expect:
      bill_of_materials: {RL3-24: 1, AVM5-024: 2, RL-BLANK: 1, gasket: 2}
      holds: [first-slot, load]
  - name: the first is blank
    choices: {slots: 2, slot.1: blank, slot.2.port: M5}
    expect: {fails: [first-slot]}
  - name: two large valves
    choices: {slots: 3, slot.1: AV02-024, slot.2: AV02-024, slot.3: AVM5-024}
    expect: {fails: [load]}
  - name: the duty goes down
    duty: {fluid: water}
    choices: {slots: 1, slot.1: air-valve}
    expect: {verdict: rejected, fails: ["slot:medium"]}
  - name: cold
    choices: {slots: 1}
    rule: heat
    above: {ambient_temperature: -10 °C}
  - name: hot
    choices: {slots: 1}
    rule: heat
    below: {ambient_temperature: 50 °C}
equivalent:
  - mutant: "rule load: 0.4 kg lower*"
    reason: The next lighter set of valves weighs 360 g.
