# Children and metrics.
children: { INV: PowerMeter }
attributes:
  Capacity: { default: 100 }
points:
  Energy: { type: float64, kind: accumulating, key: Api@@energy }
  State:  { type: string }
  Total:  { rule: SUM(INV.Power) }
metrics:
  Mean:    { window: 15m, formula: "avg(INV.Power)" }
  Rise:    { window: 15m, rule: Mean - LP(Mean) }
  Running: { window: 1d, windowOffset: 18h, formula: "statetime(Energy > 0) + TimeWeightedAvg(Energy)" }
  Latest:  { window: 1h, formula: "last(State)", type: string }
  Yield:   { spel: "/*anynull*/SUM#(Metric['Api@@energy'] / Attribute['Capacity']#)", publish: false }
  Before:  { spel: "Metric['Api@@SPLY@@energy']" }
