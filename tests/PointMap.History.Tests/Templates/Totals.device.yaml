points:
  Gated: { holding: 0, type: uint32, maxRate: 50 }
  Daily: { holding: 2, type: uint16, scale: 0.1, kind: accumulating }
  Turning: { holding: 3, type: uint16, scale: 0.1, rollover: 65536 }
  Factor: { holding: 4, type: int16 }
  Factored: { holding: 5, type: uint16, scaleFactor: Factor, rollover: 65536, maxRate: 500 }
  Far: { holding: 200, type: uint32, scaleFactor: Factor, maxRate: 50, nowarn: PMAP112 }
  Copy: { map: Gated, scale: 1000, kind: accumulating }
  Raw: { holding: 6, type: uint32 }
  Computed: { rule: Raw + 0, maxRate: 50 }
  Twice: { rule: Computed * 2 }
metrics:
  GatedUse: { window: 1d, rule: Gated }
  DailyUse: { window: 1d, rule: Daily }
  TurningUse: { window: 1d, rule: Turning }
  FactoredUse: { window: 1d, rule: Factored }
  FarUse: { window: 1d, rule: Far }
  CopyUse: { window: 1d, rule: Copy }
  ComputedUse: { window: 1d, rule: Computed }
