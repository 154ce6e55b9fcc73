format: 1
name: Bench
timeZone: Asia/Seoul
stations:
  - code: A
    name: A
    elements:
      - { kind: mode, name: MODE }
      - { kind: switch, name: 21, tracks: [21T] }
      - { kind: track, name: 21T }
links:
  - { name: A, profile: ldts-eis, stations: [{ code: A }], main: STATION_ADDRESS }
