# A station that speaks the standard's first draft, on two lines.
# The layout is illustrative, and so is whatever the paper leaves out: see docs/protocols/related-protocols.md.
#   gwanje demo examples/related/ldts-eis-draft.yaml
format: 1
name: The first draft
stations:
  - code: DRF
    name: 초안
    nameEn: Draft
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: '0,0 5,0', lengthM: 400, boundary: true }
      - { kind: track, name: 21T, path: '5,0 10,0; 7,0 9,-2 10,-2', lengthM: 100 }
      - { kind: track, name: 1T, path: '10,-2 18,-2', lengthM: 300 }
      - { kind: track, name: 2T, path: '10,0 18,0', lengthM: 300 }
      - { kind: track, name: 51T, path: '18,0 23,0; 18,-2 19,-2 21,0', lengthM: 100 }
      - { kind: blockTrack, name: ET, path: '23,0 28,0', lengthM: 400 }
      - { kind: switch, name: 21, at: '7,0' }
      - { kind: switch, name: 51, at: '21,0' }
      - { kind: mainSignal, name: 1A, at: '5,0', facing: right, role: home }
      - { kind: mainSignal, name: 3A, at: '18,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '18,0', facing: right, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 3A-ET, signal: 3A, to: ET }
      - { kind: route, name: 3B-ET, signal: 3B, to: ET }
    platforms: [{ name: 1·2, at: '11.5,-1.2 16,-0.8', tracks: [1T, 2T] }]
links:
  - name: DRF
    profile: ldts-eis-draft
    stations: [{ code: DRF }]
    main: tcp://127.0.0.1:7201
    standby: tcp://127.0.0.1:7211
    dialect: { crc: arc }
simulation:
  fleet: { DRF: [1A-2T, 3B-ET] }
  services: [{ number: 1001, from: DRF/WT, everyMin: 3 }]
