# The operators, lists and streams of 'spel'.
source: station/*
points:
  A: { type: float64 }
  I: { type: int32 }
  S: { type: string }
  Cells: { type: float64, length: 3 }
  Choice:  { spel: "A != null and A < 10 ? A ^ 2 : I > 3 ? -A : null" }
  Elvis:   { spel: "(S ?: 'none') + '!'" }
  Bits:    { spel: "xor(and(I, 0xF0), shiftLeft(I, 2)) + not(I)" }
  Lookup:  { spel: "{1: 'on', 2: 'off'}[I]" }
  Spread:  { spel: "max(Cells) - min(Cells.?[#this > 0])" }
  Doubled: { spel: "Cells.![#this * 2]" }
  Matches: { spel: "S matches '[a-z]+' and S.length() between {1, 5}" }
  Step:    { spel: "hasOffset(1) ? A - offset(1).A : null" }
  Fleet:   { spel: "sum(offsetMatching('station/*', 2).![A])" }
  Other:   { spel: "latest('station/1')?.A" }
  Hour:    { spel: "datePlus(now('Pacific/Auckland'), 'PT1H').hour" }
  Rate:    { spel: "resolveNodeTariffScheduleRate('/pm/tariff', now(node.zone))" }
  Size:    { spel: "nodeMetadata()?.getInfoNumber('site', 'size')" }
