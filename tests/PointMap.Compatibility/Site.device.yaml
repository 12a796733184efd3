source: site
timeZone: Europe/Berlin
children: { INV: Inverter }
points:
  Power:  { rule: sum(INV.Power) }
  Income: { spel: "Power * nodeMetadata('/m/tariff')" }
  First:  { spel: "latest('inv/1')?.Power" }
  Before: { spel: "sum(offsetMatching('inv/*', 1).![Power])" }
metrics:
  Peak:     { window: 1m, rule: max(Power) }
  BusyTime: { window: 1m, formula: sum(INV.BusyTime) }
