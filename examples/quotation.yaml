# A made-up seller. Flags such as --customer add to these settings, or take their place.
seller: |
  Example Valves Ltd
  1 Sample Street, Anytown
  sales@valves.example
logo: logo.png
validity: 30 days
tax: VAT 19%
terms: |
  Payment within 30 days of the invoice. Delivery ex works.
  These prices are made up, in the currency code reserved for testing.
