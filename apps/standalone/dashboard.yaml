version: 1
title: Saving and borrowing
layout:
  - blueprint: assumptions
    id: plan
    options:
      heading: Saving and borrowing
      years: 20

  - blueprint: row
    id: charts
    children:
      - blueprint: projection
        id: savings
        options: { model: savings, amount: 300 }
        # The shared slider above drives this one.
        hide: [years]
      - blueprint: projection
        id: debt
        options: { model: debt, amount: 150000 }
        hide: [years]

  - blueprint: scenarios
    id: more

connect:
  - from: plan.years
    to: [charts.savings.years, charts.debt.years]
  - sync: [charts.savings.rate, charts.debt.rate]
