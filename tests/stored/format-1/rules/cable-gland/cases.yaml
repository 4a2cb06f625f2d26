format: 1
cases:
  - name: Clamping ranges
    rule: grips-cable
    at_least: {cable_diameter: "{low} mm"}
    at_most: {cable_diameter: "{high} mm"}
    examples:
      - {thread: M16, low: 4, high: 8}
      - {thread: M20, low: 6, high: 12}

  - name: M25 starts at 11 mm, and has no upper figure
    choices: {thread: M25}
    duty: {cable_diameter: "{size} mm"}
    expect: {total: "{count}", valid_total: 0}
    examples:
      - {size: 11, count: 2}
      - {size: 10.99, count: 0}

  - name: Nylon takes 80 °C
    choices: {material: nylon}
    rule: nylon-temperature
    at_most: {ambient_temperature: 80 °C}
