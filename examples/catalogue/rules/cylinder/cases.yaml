format: 2
cases:
  - name: the whole line
    source: Counted by plain loops
    expect: {total: 32633136}
  - name: the standard product comes first
    choices: {bore: 20, stroke: 150}
    expect: {total: 6012, first: CYB20-0150, charges: {CY-BASE-20: 1, CY-STROKE-25: 6}}
  - name: what a full number is priced as
    part_number: CYL25-0151-E20-S2
    expect:
      charges: {CY-BASE-25: 1, CY-STROKE-25: 7, CY-EXTENSION: 20, CY-MOUNTING-L: 1, CY-SWITCH: 2}
  - name: the longest stroke of each bore
    rule: length
    choices: {extension: 100}
    at_most: {stroke: "{most}"}
    examples: [{bore: 20, most: 900}, {bore: 25, most: 1400}, {bore: [32, 40], most: 1900}]
  - name: the shortest stroke for switches
    rule: room-for-switches
    at_least: {stroke: "{least}"}
    examples: [{switches: 1, least: 10}, {switches: 2, least: 15}, {switches: 3, least: 50}]
equivalent:
  - mutant: "switches.shortest of 0: *"
    reason: No stroke is under 1 mm.
