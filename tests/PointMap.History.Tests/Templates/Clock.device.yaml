namespace: PointMap.History.Tests
timeZone: Europe/Berlin
points:
  On: { type: int32 }
metrics:
  Quarter: { window: 15m, formula: count(On) }
  Shifted: { window: 5m, windowOffset: 3m, formula: count(On) }
  Daily: { window: 1d, formula: statetime(On) }
  DailyCount: { window: 1d, formula: count(On) }
  Shift: { window: 1d, windowOffset: 150m, formula: count(On) }
  Weekly: { window: 1w, formula: count(On) }
