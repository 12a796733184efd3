# A setting is written at one address, and read back at another.
points:
  Setting: { holding: 0, type: uint16, every: once, control: Command }
  Command: { holding: 10, type: uint16, access: write }
  Percent: { map: Setting, scale: 100 }
