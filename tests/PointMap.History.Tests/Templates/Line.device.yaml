namespace: PointMap.History.Tests
children: { Sensors: Sensor }
points:
  Speed: { type: float64 }
metrics:
  Rows: { window: 1m, formula: count(Sensors.X) }
  Sum: { window: 1m, formula: sum(Sensors.X) }
  Busy: { window: 1m, formula: sum(Sensors.StateTime) }
  Linear: { window: 1m, formula: max(Sensors.Linear) }
  Growth: { window: 1m, rule: sum("Sensors.Sum") - LP(sum("Sensors.Sum")) }
  Pace: { window: 1m, formula: avg(Speed) }
