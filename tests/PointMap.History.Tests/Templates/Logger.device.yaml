namespace: PointMap.History.Tests
attributes:
  Rating: { type: float64, unit: W, default: 2000 }
points:
  Power: { type: float64, unit: W }
  Mode: { type: uint16, enum: { 0: Off, 1: On } }
  Pulses: { type: float64 }
metrics:
  Peak: { rule: max(Power) }
  Headroom: { rule: Rating * 2 }
  Total: { rule: sum(Pulses) }
  Weighted: { rule: Total * 2 }
  Score: { rule: Weighted + 1 }
