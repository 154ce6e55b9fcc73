# The line of the scripted shift. Its ports do not exist, so `serve` reaches no station; `demo` simulates them.
format: 1
name: Pinned line
timeZone: Asia/Seoul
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
    name: 교행
    nameEn: Loop
    dtsNo: 3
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
  - { name: JCT, profile: ldts-eis, stations: [{ code: JCT }], main: 'serial:///no-such-port/JCT' }
  - { name: MID, profile: ldts-eis, stations: [{ code: MID }], main: 'serial:///no-such-port/MID' }
  - { name: LOP, profile: ctc-ldts, stations: [{ code: LOP }], main: 'serial:///no-such-port/LOP' }
  - { name: END, profile: ldts-eis, stations: [{ code: END }], main: 'serial:///no-such-port/END' }
areas:
  - { name: 서부, stations: [JCT, MID] }
  - { name: east, stations: [LOP] }
  - { name: terminus, stations: [END] }
tde:
  destinations: [{ name: Terminus, code: 101 }]
  classes: [{ name: 무궁화, code: 2 }]
timetable:
  trains:
    - number: 101
      enters: { station: JCT, track: B1T, at: '15:00' }
      calls:
        - { station: JCT, track: 2T, arrive: '15:02', depart: '15:03' }
        - { station: MID, track: 1T, arrive: '15:06', depart: '15:07' }
        - { station: LOP, track: 1T, arrive: '15:11', depart: '15:13' }
        - { station: END, track: 1T, arrive: '15:17' }
