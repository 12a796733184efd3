description: A meter that sends floats, low word first, and its power in kW.
implements: Meter
modbus: { byteOrder: CDAB }
points:
  Kilowatts: { input: 0, type: float32, unit: kW, publish: false }
  Currents:  { input: 2, type: float32, length: 3 }
  Hertz:     { input: 8, type: float32 }
  Power:     { map: Kilowatts, scale: 1000 }
