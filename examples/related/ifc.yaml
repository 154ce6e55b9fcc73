# Two metro stations behind IFCs, with ATO and ATS trains that turn back at the second.
# The layout is illustrative, and so is whatever the paper leaves out: see docs/protocols/related-protocols.md.
#   gwanje demo examples/related/ifc.yaml
format: 1
name: IFC and TODS
stations:
  - code: WST
    name: 서역
    nameEn: West
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: 101T, path: '0,0 5,0', lengthM: 200, boundary: true }
      - { kind: track, name: 103T, path: '5,0 13,0', lengthM: 250 }
      - { kind: blockTrack, name: 105T, path: '13,0 18,0', lengthM: 250, joins: [EST/201T] }
      - { kind: blockTrack, name: 102T, path: '0,2 5,2', lengthM: 200 }
      - { kind: track, name: 104T, path: '5,2 13,2', lengthM: 250 }
      - { kind: blockTrack, name: 106T, path: '13,2 18,2', lengthM: 250, joins: [EST/202T] }
      - { kind: stationBlockSignal, name: 1B, at: '5,0', facing: right }
      - { kind: stationBlockSignal, name: 3B, at: '13,0', facing: right }
      - { kind: stationBlockSignal, name: 2B, at: '13,2', facing: left }
      - { kind: stationBlockSignal, name: 4B, at: '5,2', facing: left }
    platforms:
      - { name: 1, at: '6.5,-1.2 11,-0.8', tracks: [103T] }
      - { name: 2, at: '7,2.8 11.5,3.2', tracks: [104T] }
  - code: EST
    name: 동역
    nameEn: East
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: 201T, path: '0,0 5,0', lengthM: 250 }
      - { kind: blockTrack, name: 202T, path: '0,2 5,2', lengthM: 250 }
      - { kind: track, name: 21T, path: '5,0 11,0; 9,0 8,1', lengthM: 80 }
      - { kind: track, name: 22T, path: '5,2 11,2; 8,1 7,2', lengthM: 80 }
      - { kind: track, name: 203T, path: '11,0 19,0', buffer: '19,0', lengthM: 250 }
      - { kind: track, name: 204T, path: '11,2 19,2', buffer: '19,2', lengthM: 250 }
      - { kind: switch, name: 21, at: '9,0; 7,2' }
      - { kind: mainSignal, name: 1A, at: '5,0', facing: right, role: home }
      - { kind: mainSignal, name: 4A, at: '11,0', facing: left, side: right, role: starting }
      - { kind: route, name: 1A-203T, signal: 1A, to: 203T }
      - { kind: route, name: 4A-202T, signal: 4A, to: 202T }
    platforms: [{ name: 1·2, at: '13,0.8 18,1.2', tracks: [203T, 204T] }]
links:
  - name: WST
    profile: ifc
    stations: [{ code: WST }]
    main: tcp://127.0.0.1:7204
    standby: tcp://127.0.0.1:7214
    settings: { id: 1 }
    chart:
      indications:
        - { shows: occupied, elements: [101T, 102T, 103T, 104T, 105T, 106T] }
        - { at: 1, shows: byte, elements: [MODE, 1B, 2B, 3B, 4B] }
      # The only TWC station. East learns of each train from West.
      twcs: [103T]
  - name: EST
    profile: ifc
    stations: [{ code: EST }]
    main: tcp://127.0.0.1:7224
    standby: tcp://127.0.0.1:7234
    settings: { id: 2 }
    chart:
      indications:
        - { shows: occupied, elements: &tracks [201T, 202T, 21T, 22T, 203T, 204T] }
        - { at: 1, shows: routeLocked, elements: *tracks }
        - { shows: byte, elements: [MODE, 21, 1A, 4A, 1A-203T, 4A-202T] }
simulation:
  stationmasters: [EST]
  atsTrains: [S]
  services:
    - { number: S2001, from: WST/101T, everyMin: 6, turnAt: EST, lengthM: 160, speedKmh: 70 }
    - { number: 2101, from: WST/101T, everyMin: 6, firstMin: 3, turnAt: EST, lengthM: 160, speedKmh: 70 }
