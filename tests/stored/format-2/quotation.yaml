format: 2
seller: |
  Made-up Seller OÜ
  Tänav 1
logo: logo.png
customer: [Made-up Customer, Box 1]
number: 007
date: 2027-02-10
validity: 2 weeks
terms:
  - Ex works.
  - Net 30 days.
discount: 20.40 XTS
tax: VAT 7,7%
