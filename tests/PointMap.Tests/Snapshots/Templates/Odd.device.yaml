# What devices do beside plain registers: signs apart, digits, blocks, counters and sequences of writes.
blocks:
  Mppt:
    count: 2
    stride: 10
    points:
      Volts: { holding: 100, type: uint16, divisor: 10 }
      Twice: { rule: Volts * 2 }
points:
  Current: { holding: 0, type: int16, sign: magnitude, divisor: 3 }
  Energy:  { holding: 2, type: uint32, radix: 10000, kind: accumulating, maxRate: 50, rollover: 100000000 }
  Closed:  { coil: 0, invert: true, access: readWrite }
  Label:   { holding: 4, type: string, words: 4, encoding: utf16 }
  State:   { holding: 8, type: uint16, enum: { 0: Off, 1-9: Running, 10: Off } }
  Unlock:  { holding: 20, type: uint16, access: write }
  Limit:   { holding: 21, type: uint16, access: readWrite, verify: true }
  Charge:  { type: float64, max: 5000, refresh: 30s, steps: [{ Unlock: 1234 }, { Limit: value }] }
  Total:   { rule: SUM(Mppt.Twice) }
