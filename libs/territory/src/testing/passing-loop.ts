/** Two stations on a single line. The first has a loop; the second is a dead end. */
export const LOOP = `
format: 1
name: Loop
stations:
  - code: AAA
    name: 가
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: "0,0 4,0" }
      - { kind: track, name: 21T, path: "4,0 9,0; 6,0 8,-2 9,-2" }
      - { kind: track, name: 1T, path: "9,0 19,0", lengthM: 400 }
      - { kind: track, name: 2T, path: "9,-2 19,-2" }
      - { kind: track, name: 51T, path: "19,0 24,0; 19,-2 20,-2 22,0" }
      - { kind: blockTrack, name: ET, path: "24,0 28,0", joins: [BBB/WT] }
      - { kind: switch, name: 21, at: "6,0" }
      - { kind: switch, name: 51, at: "22,0" }
      - { kind: mainSignal, name: 1A, at: "4,0", facing: right, role: home }
      - { kind: mainSignal, name: 3A, at: "19,0", facing: right }
      - { kind: mainSignal, name: 3B, at: "19,-2", facing: right }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 3B-E, signal: 3B, to: BBB/WT, block: E }
      - { kind: blockDirection, name: E, opposite: BBB/W, tracks: [ET, BBB/WT] }
  - code: BBB
    name: 나
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: WT, path: "0,0 4,0" }
      - { kind: track, name: 1T, path: "4,0 12,0", buffer: "12,0" }
      - { kind: mainSignal, name: 1A, at: "4,0", facing: right }
      - { kind: blockDirection, name: W, working: interlocked }
links:
  - { name: AAA, profile: ldts-eis, stations: [{ code: AAA }], main: "tcp://127.0.0.1:7001" }
  - { name: BBB, profile: concentrator, stations: [{ code: BBB, stationNo: 2 }], main: "serial:///dev/ttyS1?baud=9600" }
`;
