namespace: PointMap.History.Tests
children: { Tanks: Tank }
attributes:
  Price: { type: float64, default: 1 }
metrics:
  Rows: { window: 1m, formula: sum(Tanks.X) }
  Sums: { window: 1m, formula: sum(Tanks.Sum) }
  Room: { window: 1m, formula: sum(Tanks.Cap) }
  Worth: { window: 1m, formula: sum(Tanks.X) * Price }
  SlowRoom: { window: 2m, formula: sum(Tanks.Cap) }
