# A kTCS interlocking, which calls the centre and sends its states as codes.
# The layout is illustrative, and so is whatever the paper leaves out: see docs/protocols/related-protocols.md.
#   gwanje demo examples/related/ktcs-2.yaml
format: 1
name: kTCS Type II
stations:
  - code: IXL
    name: 연동
    nameEn: Interlocking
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
  - name: IXL
    profile: ktcs-2
    stations: [{ code: IXL }]
    main: tcp-listen://127.0.0.1:7202
    settings: { all: 0x0101, changes: 0x0102, control: 0x0201 }
    chart:
      # Codes count from 1. Those with a mnemonic are the paper's own.
      indications:
        - { code: LOC }
        - { code: CTC }
        - { code: CMR }
        - { code: SNI, elements: [21, 51] }
        - { code: SRN, elements: [21, 51] }
        - { code: SRI, elements: [21, 51] }
        - { code: SNR, elements: [21, 51] }
        - { shows: locked, elements: [21, 51] }
        - { shows: failed, elements: [21, 51] }
        - { at: 300, shows: occupied, elements: &tracks [WT, 21T, 1T, 2T, 51T, ET] }
        - { shows: routeLocked, elements: *tracks }
        - { shows: signalCleared, elements: *tracks }
        - { shows: proceed, elements: &signals [1A, 3A, 3B] }
        - { shows: yellow, elements: *signals }
        - { shows: twoLamps, elements: *signals }
        - { shows: set, elements: &routes [1A-1T, 1A-2T, 3A-ET, 3B-ET] }
        - { shows: fleet, elements: *routes }
        - { shows: localRequested }
      controls:
        - { action: route.set, elements: *routes }
        - { action: route.cancel, elements: *routes }
        - { action: route.fleetOn, elements: *routes }
        - { action: route.fleetOff, elements: *routes }
        - { action: switch.normal, elements: [21, 51] }
        - { action: switch.reverse, elements: [21, 51] }
        - { action: mode.toLocal }
        - { action: mode.approveCtc }
simulation:
  fleet: { IXL: [1A-2T, 3B-ET] }
  services: [{ number: 2001, from: IXL/WT, everyMin: 3 }]
