# One station with an element list and no drawing, which is how commissioning begins.
#   gwanje simulate examples/minimal.yaml    plays the station
#   gwanje serve examples/minimal.yaml       supervises it
format: 1
name: Minimal
timeZone: Asia/Seoul
stations:
  - code: YSU
    name: 양수
    nameEn: Yangsu
    elements:
      - { kind: mode, name: MODE }
      - { kind: switch, name: 21, tracks: [21T] }
      - { kind: mainSignal, name: 1A, role: home, approach: [B012T] }
      - { kind: route, name: 1A-1T, signal: 1A, tracks: [21T, 1T], switches: { 21: reverse } }
      - { kind: route, name: 1A-2T, signal: 1A, tracks: [21T, 2T], switches: { 21: normal } }
      - { kind: track, name: 21T }
      - { kind: track, name: 1T }
      - { kind: track, name: 2T }
      - { kind: blockTrack, name: B012T, boundary: true }
links:
  - name: YSU
    profile: concentrator
    stations: [{ code: YSU, stationNo: 1 }]
    main: tcp://127.0.0.1:7001
