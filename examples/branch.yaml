# A made-up line, drawn and signalled from its layouts alone. See docs/engineers/layout.md.
#   gwanje preview examples/branch.yaml    redraws it as you edit
#   gwanje demo examples/branch.yaml       runs it
format: 1
name: Branch line
stations:
  - code: JCT
    name: Junction
    km: 0
    layout:
      - { kind: siding, track: 5T, end: left }
      - { kind: loop, track: 1T, platform: 1, left: { spur: HT } }
      - { kind: main, track: 2T, platform: 2 }
      - { kind: main, track: 3T, platform: 3 }
      - { kind: loop, track: 4T, platform: 4 }
      - { kind: crossover, from: 2T, to: 3T, end: right }
  # The double line ends here.
  - code: MID
    name: Middle
    km: 3
    layout:
      - { kind: main, track: 1T, platform: 1 }
      - { kind: main, track: 2T, platform: 2, right: { ends: switch } }
  - code: LOP
    name: Loop
    km: 7
    layout:
      - { kind: main, track: 1T, platform: 1 }
      - { kind: loop, track: 2T, platform: 2 }
      - { kind: siding, track: 3T, end: right }
  - code: END
    name: Terminus
    km: 10
    layout:
      - { kind: main, track: 1T, platform: 1, right: { ends: buffer } }
      - { kind: bay, track: 2T, platform: 2 }
links:
  - { name: JCT, profile: ldts-eis, stations: [{ code: JCT }], main: 'tcp://127.0.0.1:7001' }
  - { name: MID, profile: ldts-eis, stations: [{ code: MID }], main: 'tcp://127.0.0.1:7002' }
  - { name: LOP, profile: ldts-eis, stations: [{ code: LOP }], main: 'tcp://127.0.0.1:7003' }
  - { name: END, profile: ldts-eis, stations: [{ code: END }], main: 'tcp://127.0.0.1:7004' }
timetable:
  trains:
    - number: 101
      enters: { station: JCT, track: B1T, at: '00:00' }
      calls:
        - { station: JCT, track: 2T, arrive: '00:02', depart: '00:03' }
        - { station: MID, track: 1T, arrive: '00:06', depart: '00:07' }
        - { station: LOP, track: 1T, arrive: '00:11', depart: '00:13' }
        - { station: END, track: 1T, arrive: '00:17' }
      reverses: true
      next: 102
      repeat: { everyMin: 20, times: 72 }
    - number: 102
      calls:
        - { station: END, track: 1T, depart: '00:27' }
        - { station: LOP, track: 2T, arrive: '00:31', depart: '00:33' }
        - { station: MID, track: 2T, arrive: '00:37', depart: '00:38' }
        - { station: JCT, track: 3T, arrive: '00:41', depart: '00:42' }
      repeat: { everyMin: 20, times: 72 }
