namespace: PointMap.History.Tests
source: tank/*
attributes:
  Cap: { type: float64, default: 4 }
  Label: { type: string, default: a }
points:
  X: { type: float64 }
  Signed: { type: int64, kind: accumulating }
  Unsigned: { type: uint64, kind: accumulating }
metrics:
  Sum: { window: 1m, formula: sum(X) }
  Fill: { window: 1m, formula: sum(X) / Cap }
  CapBefore: { window: 1m, rule: LP(Cap) }
  Name: { window: 1m, rule: Label }
  SignedRise: { window: 1m, rule: Signed }
  UnsignedRise: { window: 1m, rule: Unsigned }
  Half: { rule: Sum / 2 }
