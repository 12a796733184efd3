namespace: PointMap.History.Tests
source: sensor/*
points:
  X: { type: float64, min: -1000, max: 1000 }
  Energy: { type: float64, kind: accumulating }
  Note: { type: string }
  Twice: { formula: X * 2, publish: false }
metrics:
  Count: { window: 1m, formula: count(X) }
  Sum: { window: 1m, formula: sum(X) }
  Avg: { window: 1m, formula: avg(X) }
  Min: { window: 1m, formula: min(X) }
  Max: { window: 1m, formula: max(X) }
  StDev: { window: 1m, formula: stdev(X) }
  First: { window: 1m, formula: first(X) }
  Last: { window: 1m, formula: last(X) }
  Earliest: { window: 1m, formula: earliest(X) }
  Latest: { window: 1m, formula: latest(X) }
  StateTime: { window: 1m, formula: statetime(X) }
  Held: { window: 1m, formula: TimeWeightedAvg(X) }
  Linear: { window: 1m, formula: "TimeWeightedAvg(X, 'linear')" }
  Spread: { window: 1m, formula: "TimeWeightedStDev(X, 'p')" }
  SumTwice: { window: 1m, formula: sum(Twice) }
  Range: { window: 1m, formula: Max - Min }
  Growth: { window: 1m, rule: sum(X) - LP(sum(X)) }
  Rise: { window: 1m, spel: "Metric['Energy']" }
  LastNote: { window: 1m, rule: max(Note) }
