namespace: PointMap.History.Tests
attributes:
  Rating: { type: float64, unit: kW, default: 2 }
points:
  Power: { type: float64, unit: kW }
  Mode: { type: uint16, enum: { 0: On, 1: Off } }
  Pulses: { type: float64 }
metrics:
  Peak: { rule: max(Power) }
  Headroom: { rule: Rating * 2 }
  Total: { rule: sum(Pulses) }
  Weighted: { rule: Total * 3 }
  Score: { rule: Weighted + 1 }
