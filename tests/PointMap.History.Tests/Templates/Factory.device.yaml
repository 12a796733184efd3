namespace: PointMap.History.Tests
children: { Lines: Line }
metrics:
  Busy: { window: 1m, formula: sum(Lines.Busy) }
  Linear: { window: 1m, formula: max(Lines.Linear) }
