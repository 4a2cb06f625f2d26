# yaml-language-server: $schema=../../schema/family.json
format: 2
domain: fluid
title: SMC process valves
maker: SMC
kind: process valve
description: Which series and port suits which fluid. The guide has no part numbers, so a result is a lead with its catalogue page.
example: {fluid: water}

variables:
  fluid_table: {table: services}
  series: {table: series, aliases: {VQ20: VQ20/30, VQ30: VQ20/30, XM: XM/XY, XY: XM/XY}}
  port:
    table: ports
    aliases: {6A: 1/8, 8A: 1/4, 10A: 3/8, 15A: 1/2, 20A: 3/4, 25A: 1, 32A: 1 1/4, 40A: 1 1/2, 50A: 2}

tables:
  services:
    variables: [fluid_table]
    columns: {service_name: text, fluids: list, possible_fluids: list, is_vacuum: yes-no}
  series:
    variables: [series]
    columns:
      action: text
      page: text
      currents: list
      opens_at_zero: yes-no
      ceiling: MPa  # no version of the series takes more
      functions: list
      g_thread_only: yes-no
      features: list
  ports:
    variables: [port]
    columns: {port_kind: text, g_thread: list, possible_connections: list}
  matrix:
    variables: [fluid_table, series, port]
    columns: {port_is_listed: yes-no}
  remarks:
    variables: [fluid_table, series]
    columns: {option: text, max_pressure: MPa}

let:
  lowest_pressure: default(duty.outlet_pressure, duty.inlet_pressure)
  available: min(duty.opening_differential, default(duty.pressure_drop, duty.opening_differential))
  stated_threads: g_thread if g_thread_only else []
  possible_threads: "[] if g_thread_only else possible_connections"

rules:
  - id: fluid-has-table
    require: duty.fluid in fluids or duty.fluid in possible_fluids
    message: This listing is for {service_name}, not {duty.fluid}.
    source: SMC, process valve selection guide, Fluid column

  - id: fluid-is-named
    require: duty.fluid not in possible_fluids
    otherwise: confirm
    message: The guide lists this for {service_name}. Ask SMC whether that covers {duty.fluid}.
    source: SMC, process valve selection guide, Fluid column

  # The guide does not say where heated water begins. 40 °C ends its range for plain test water.
  - id: water-is-heated
    when: fluid_table == 'heated-water' and default(duty.fluid, 'water') == 'water' and (given(duty.fluid) or given(duty.temperature))
    judges: false
    require: default(duty.temperature, 20 °C) > 40 °C
    message: This listing is for heated water. Up to {limit}, see the same series under water.
    source: SMC, process valve selection guide, table Heated water and section 3

  - id: water-is-cold
    when: fluid_table == 'water'
    require: duty.temperature <= 40 °C
    otherwise: confirm
    judges: false
    message: This listing is for plain water, and the duty has {actual}. The guide has a table for heated water.
    source: SMC, process valve selection guide, table Heated water and section 3

  - id: vacuum-duty
    when: is_vacuum
    require: lowest_pressure < 0
    message: This listing is for vacuum, and the duty's lowest pressure is {actual} gauge.
    source: SMC, process valve selection guide, table Vacuum

  - id: not-for-vacuum
    when: not is_vacuum
    require: lowest_pressure >= 0
    otherwise: confirm
    judges: false
    message: This listing is not for vacuum, and the duty's lowest pressure is {actual} gauge. The guide has tables for vacuum.
    source: SMC, process valve selection guide, table Vacuum

  - id: special-service
    when: is_vacuum or fluid_table == 'dust-collector'
    require: not given(duty.fluid)
    otherwise: confirm
    message: This listing is for {service_name} only. Check on {page} that it fits the application.
    source: SMC, process valve selection guide, tables Vacuum and Dust collector

  - id: pressure-cap
    require: duty.line_pressure <= max_pressure
    unit: MPa
    message: "{series} takes {limit} at most on {service_name}; the duty has {actual}."
    ask: The guide gives no pressure rating for {series} on {service_name}. See {page}, or ask SMC.
    source: SMC, process valve selection guide, Remarks column

  - id: series-ceiling
    when: known(ceiling) and not known(max_pressure)
    require: duty.line_pressure <= ceiling
    unit: MPa
    message: No version of {series} takes more than {limit}; the duty has {actual}.
    source: SMC, process valve selection guide, table High pressure compressed air

  - id: zero-differential
    when: available <= 0
    require: opens_at_zero
    message: "{series} is pilot operated, and does not open without a pressure differential."
    ask: Ask SMC whether {series} works with no pressure differential.
    source: SMC, process valve selection guide, Action and Remarks columns

  - id: minimum-differential
    when: available > 0 and known(opens_at_zero)
    require: opens_at_zero
    otherwise: confirm
    message: "{series} is pilot operated. See {page} for the least differential that it needs."
    source: SMC, process valve selection guide, Action column

  - id: supply-current
    require: duty.supply_current in currents
    message: "{series} is made for {currents} only."
    ask: See {page} for the currents that {series} is made for.
    source: SMC, process valve selection guide, Remarks column

  - id: port-is-certain
    require: port_is_listed
    otherwise: confirm
    message: "{series} is not listed with port {port}."
    ask: The guide's mark for {series} with port {port} is lost or doubtful. See {page}.
    source: SMC, process valve selection guide, Applicable port size

  - id: needs-option
    require: option == 'none'
    otherwise: confirm
    message: For {service_name}, {series} needs option {option}. See {page}, or ask SMC, for the one that suits.
    source: SMC, process valve selection guide, Remarks column

  - id: dry-air-only
    when: given(duty.fluid)
    require: series != 'VQ20/30'
    otherwise: confirm
    message: "{series} is for dry air only. Check that the supply is dried, or ask SMC."
    source: SMC, process valve selection guide, table Air, Inert gas

# Heated water is a match only where the duty says so, and is then the better one.
rank: [fluid_table == 'heated-water']

traits:
  function: {offers: ["{functions}"], perhaps: [solenoid], essential: true}
  ways: {offers: ["{unknown}"]}
  normally: {offers: ["{unknown}"]}
  current: {offers: ["{currents}"]}
  connection: {offers: ["{port}", "{stated_threads}"], perhaps: ["{possible_threads}"]}

part_number: "{series} {port} ({fluid_table})"
orderable: false

details:
  - {name: page, label: Catalogue page, value: page}
  - {name: action, value: action}
  - {name: port_kind, label: Port, value: port_kind}
  - {name: option, label: Required option, value: option}
  - {name: features, value: features}

notes:
  - text: This is a series and a port, not a part number. {page} of SMC's catalogue has the ordering code.
    source: SMC, process valve selection guide
