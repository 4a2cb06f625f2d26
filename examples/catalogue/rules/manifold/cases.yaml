format: 2
cases:
  - name: the whole line
    source: Counted by plain loops
    expect: {total: 1048524628632598373574009418446636}
  - name: two stations
    choices: {stations: 2}
    expect: {total: 3132, holds: [some-valve, outputs, current]}
  - name: the order is summed, and open stations are blank
    choices: {stations: 4, wiring: D, station.1: EV32-5L-C4, station.3: EV32-5L-C4}
    expect:
      bill_of_materials: {MFD04-5: 1, EV32-5L-C4: 2, MF-BLANK: 2}
  - name: 24 V is standard
    choices: {stations: 2, wiring: B}
    expect: {first: MFB02-5}
  - name: not all blank
    choices: {stations: 2, station.1: blank, station.2: blank}
    expect: {fails: [some-valve]}
  - name: the valves' own rules hold the duty
    duty: {inlet_pressure: 8 barg}
    choices: {stations: 2, station.1: spool-valve, station.2: blank}
    expect: {verdict: rejected, fails: ["station:pressure"]}
  - name: 13 double solenoids are too many for D-sub
    choices: &thirteen {stations: 13, wiring: D, voltage: 5, station.1.action: 2, station.2.action: 2,
      station.3.action: 2, station.4.action: 2, station.5.action: 2, station.6.action: 2,
      station.7.action: 2, station.8.action: 2, station.9.action: 2, station.10.action: 2,
      station.11.action: 2, station.12.action: 2, station.13.action: 2}
    expect: {fails: [outputs], holds: [current]}
  - name: 15 draw too much at 12 V
    choices: *thirteen
    examples: [{stations: 15, wiring: B, voltage: 6, station.14.action: 2, station.15.action: 2}]
    expect: {fails: [current], holds: [outputs]}
equivalent:
  - mutant: "rule current: * A *"
    reason: A change of 1 % lets no further solenoid through, and at 24 V the wiring binds first.
