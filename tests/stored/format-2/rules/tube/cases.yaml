format: 2
cases:
  - name: the whole line
    source: (39 lengths × 3 bores and colours + 20 × 2) × 3 sets of ends
    expect: {total: 471}
  - name: the order
    choices: {bore: 6, length: 1.25 m}
    expect:
      first: TB6-1250-P[black]
      bill_of_materials: {"TB6-1250-P[black]": 1, clip: 2}
      charges: {TB-6: 1250, TB-CUT: 2}
  - name: the widest
    choices: {bore: 8, length: 150}
    expect: {fails: [whole-decimetres]}
  - name: and on a step
    choices: {bore: 8, length: 200}
    expect: {holds: [whole-decimetres]}
  - name: life when warm
    source: 1000 × 0.75, halfway along the curve
    duty: {warming: 20 K}
    choices: {bore: 4}
    rule: life
    at_most: {bends: 750 cycles}
  - name: beyond the curve
    duty: {warming: 50 K, bends: 1 cycles}
    expect: {undecided: [life]}
  - name: the colour suits the place
    duty: {place: "{where}"}
    examples: [{where: outdoor, colour: black}, {where: indoor, colour: clear}]
    expect: {holds: [light]}
  - name: black indoors
    duty: {place: indoor}
    choices: {colour: black}
    expect: {fails: [light]}
