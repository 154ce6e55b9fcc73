# The Jungang line from Deokso to Yongmun. The stations and their distances are real, from Korail's public
# list. The layouts, signalling and traffic are illustrative: they are not those of the real line.
#
# Trains keep left. Down trains run to the right on y = 0, and up trains to the left on y = 2.
format: 1
name: 중앙선 덕소–용문
timeZone: Asia/Seoul

stations:
  # Four platforms, where trains enter from Seoul. One may be called on behind another in 1T.
  - code: DSO
    name: 덕소
    nameEn: Deokso
    km: 0
    dtsNo: 1
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 1000, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 1000 }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2; 7,0 8,1', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 10,2 12,4 13,4; 8,1 9,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 4T, path: '13,4 22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 29,0; 22,-2 23,-2 25,0', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2; 22,4 23,4 25,2', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 450, joins: [DSM/B012T] }
      - { kind: blockTrack, name: B016T, path: '29,2 35,2', lengthM: 450, boundary: true, joins: [DSM/B011T] }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 22, at: '10,2' }
      - { kind: switch, name: 23, at: '7,0; 9,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: switch, name: 52, at: '25,2' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,4', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T, callOn: true }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 1A-3T, signal: 1A, to: 3T }
      - { kind: route, name: 1A-4T, signal: 1A, to: 4T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 2A-4T, signal: 2A, to: 4T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      - { kind: route, name: 4B-B011T, signal: 4B, to: B011T }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3·4, at: '14.5,2.8 20,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 청량리, at: '1.5,-2.6' }, { text: 도심 →, at: '33.5,-2.6' }]

  # A halt with no switches, whose signals work by themselves.
  - code: DSM
    name: 도심
    nameEn: Dosim
    km: 1.5
    dtsNo: 2
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 5,0', lengthM: 600, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 5,2', lengthM: 600 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 1T, path: '5,0 13,0', lengthM: 300 }
      - { kind: track, name: 2T, path: '5,2 13,2', lengthM: 300 }
      - { kind: blockTrack, name: B015T, path: '13,0 18,0', lengthM: 1950, joins: [PDG/B012T] }
      - { kind: blockTrack, name: B016T, path: '13,2 18,2', lengthM: 1950, boundary: true, joins: [PDG/B011T] }
      - { kind: blockSignal, name: D5, at: '18,0', facing: right }
      - { kind: stationBlockSignal, name: 1B, at: '5,0', facing: right }
      - { kind: stationBlockSignal, name: 3B, at: '13,0', facing: right }
      - { kind: stationBlockSignal, name: 2B, at: '13,2', facing: left }
      - { kind: stationBlockSignal, name: 4B, at: '5,2', facing: left }
      - { kind: crossing, name: X1, at: '16,1' }
    platforms:
      - { name: 1, at: '6.5,-1.2 11,-0.8', tracks: [1T] }
      - { name: 2, at: '7,2.8 11.5,3.2', tracks: [2T] }
    labels: [{ text: ← 덕소, at: '1.5,-2.6' }, { text: 팔당 →, at: '16.5,-2.6' }]

  # A freight yard, which can be shunted while trains pass.
  - code: PDG
    name: 팔당
    nameEn: Paldang
    km: 5.7
    dtsNo: 3
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 1800, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 1800 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 51T, path: '22,0 29,0; 25,-2 26,-2 28,0', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2', lengthM: 150 }
      - { kind: blockTrack, name: B017T, path: '29,0 32,0', lengthM: 1450 }
      - { kind: blockTrack, name: B018T, path: '29,2 32,2', lengthM: 1450 }
      - { kind: blockSignal, name: D3, at: '32,0', facing: right }
      - { kind: blockSignal, name: U4, at: '32,2', facing: left }
      - { kind: blockTrack, name: B015T, path: '32,0 35,0', lengthM: 1450, joins: [NNE/B012T] }
      - { kind: blockTrack, name: B016T, path: '32,2 35,2', lengthM: 1450, boundary: true, joins: [NNE/B011T] }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 51, at: '28,0' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 3A-B017T, signal: 3A, to: B017T }
      - { kind: route, name: 3B-B017T, signal: 3B, to: B017T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      # The yard
      - { kind: track, name: 53T, path: '22,-2 25,-2; 23,-2 24,-3', lengthM: 60 }
      - { kind: track, name: 61T, path: '17,-4 27,-4; 24,-3 25,-4; 17,-6 20,-6 22,-4; 17,-8 18,-8 20,-6', lengthM: 150, speedKmh: 25 }
      - { kind: track, name: Y1T, path: '9,-4 17,-4', buffer: '9,-4', lengthM: 250 }
      - { kind: track, name: Y2T, path: '9,-6 17,-6', buffer: '9,-6', lengthM: 250 }
      - { kind: track, name: Y3T, path: '9,-8 17,-8', buffer: '9,-8', lengthM: 250 }
      - { kind: track, name: HT, path: '27,-4 34,-4', buffer: '34,-4', lengthM: 250 }
      - { kind: switch, name: 61, at: '23,-2; 25,-4' }
      - { kind: switch, name: 62, at: '22,-4' }
      - { kind: switch, name: 63, at: '20,-6', toe: '22,-4', reverse: '17,-6' }
      - { kind: shuntSignal, name: 11R, at: '17,-4', facing: right }
      - { kind: shuntSignal, name: 12R, at: '17,-6', facing: right }
      - { kind: shuntSignal, name: 13R, at: '17,-8', facing: right }
      - { kind: shuntSignal, name: 14L, at: '27,-4', facing: left, side: right }
      - { kind: route, name: 3A-HT, signal: 3A, to: HT }
      - { kind: shuntRoute, name: 11R-HT, signal: 11R, to: HT }
      - { kind: shuntRoute, name: 12R-HT, signal: 12R, to: HT }
      - { kind: shuntRoute, name: 13R-HT, signal: 13R, to: HT }
      - { kind: shuntRoute, name: 14L-Y1T, signal: 14L, to: Y1T }
      - { kind: shuntRoute, name: 14L-Y2T, signal: 14L, to: Y2T }
      - { kind: shuntRoute, name: 14L-Y3T, signal: 14L, to: Y3T }
      - { kind: shuntRoute, name: 14L-1T, signal: 14L, to: 1T }
      - { kind: dragDetector, name: DD1, at: '2,4' }
    platforms:
      - { name: 1, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 2, at: '14.5,2.8 20,3.2', tracks: [3T] }
    labels: [{ text: ← 도심, at: '1.5,-2.6' }, { text: 능내 →, at: '33.5,-2.6' }]

  # A loop on the up line.
  - code: NNE
    name: 능내
    nameEn: Neungnae
    km: 12.1
    dtsNo: 4
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 3,0', lengthM: 1450, boundary: true }
      - { kind: blockTrack, name: B014T, path: '3,0 6,0', lengthM: 1450 }
      - { kind: blockTrack, name: B011T, path: '0,2 3,2', lengthM: 1450 }
      - { kind: blockTrack, name: B013T, path: '3,2 6,2', lengthM: 1450 }
      - { kind: blockSignal, name: D2, at: '3,0', facing: right }
      - { kind: blockSignal, name: U1, at: '3,2', facing: left }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 21T, path: '6,0 13,0', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 10,2 12,4 13,4', lengthM: 150 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 4T, path: '13,4 22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 29,0', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2; 22,4 23,4 25,2', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 650, joins: [YSU/B012T] }
      - { kind: blockTrack, name: B016T, path: '29,2 35,2', lengthM: 650, boundary: true, joins: [YSU/B011T] }
      - { kind: switch, name: 22, at: '10,2' }
      - { kind: switch, name: 52, at: '25,2' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,4', facing: left, role: starting }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 2A-4T, signal: 2A, to: 4T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 4A-B013T, signal: 4A, to: B013T }
      - { kind: route, name: 4B-B013T, signal: 4B, to: B013T }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: blockSignal, name: U5, at: '35,2', facing: left }
      - { kind: blockDirection, name: UP, at: '33,4.6', facing: right }
      - { kind: obstacleDetector, name: OD1, at: '2,4' }
    platforms:
      - { name: 1, at: '14.5,-1.2 20,-0.8', tracks: [2T] }
      - { name: 2·3, at: '14.5,2.8 20,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 팔당, at: '1.5,-2.6' }, { text: 양수 →, at: '33.5,-2.6' }]

  # Two island platforms, and a crossover at each end for turning trains back.
  - code: YSU
    name: 양수
    nameEn: Yangsu
    km: 14.0
    dtsNo: 5
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: allStop, name: ALLSTOP }
      - { kind: blockTrack, name: B012T, path: '0,0 3,0', lengthM: 325, boundary: true }
      - { kind: blockTrack, name: B014T, path: '3,0 6,0', lengthM: 325 }
      - { kind: blockTrack, name: B011T, path: '0,2 3,2', lengthM: 325 }
      - { kind: blockTrack, name: B013T, path: '3,2 6,2', lengthM: 325 }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2; 7,0 8,1', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 10,2 12,4 13,4; 8,1 9,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 4T, path: '13,4 22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 29,0; 22,-2 23,-2 25,0; 26,0 27,1', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2; 22,4 23,4 25,2; 27,1 28,2', lengthM: 150 }
      - { kind: blockTrack, name: B017T, path: '29,0 32,0', lengthM: 1025 }
      - { kind: blockTrack, name: B018T, path: '29,2 32,2', lengthM: 1025 }
      - { kind: blockTrack, name: B015T, path: '32,0 35,0', lengthM: 1025, joins: [SWN/B012T] }
      - { kind: blockTrack, name: B016T, path: '32,2 35,2', lengthM: 1025, boundary: true, joins: [SWN/B011T] }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 22, at: '10,2' }
      - { kind: switch, name: 23, at: '7,0; 9,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: switch, name: 52, at: '25,2' }
      - { kind: switch, name: 53, at: '26,0; 28,2' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,4', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 1A-3T, signal: 1A, to: 3T }
      - { kind: route, name: 1A-4T, signal: 1A, to: 4T }
      - { kind: route, name: 2A-1T, signal: 2A, to: 1T }
      - { kind: route, name: 2A-2T, signal: 2A, to: 2T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 2A-4T, signal: 2A, to: 4T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T, block: UP }
      - { kind: route, name: 4B-B011T, signal: 4B, to: B011T, block: UP }
      - { kind: blockDirection, name: UP, at: '1.5,3.6', facing: left, opposite: NNE/UP, tracks: [B013T, B011T, NNE/B016T] }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3·4, at: '14.5,2.8 20,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 능내, at: '1.5,-2.6' }, { text: 신원 →, at: '33.5,-2.6' }]

  # Two through lines and a crossover.
  - code: SWN
    name: 신원
    nameEn: Sinwon
    km: 18.7
    dtsNo: 6
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: allStop, name: ALLSTOP }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 2050, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 2050 }
      - { kind: track, name: 21T, path: '6,0 13,0', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2', lengthM: 150 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 51T, path: '22,0 29,0; 26,0 27,1', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2; 27,1 28,2', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 1150, joins: [GSU/B012T] }
      - { kind: blockTrack, name: B016T, path: '29,2 35,2', lengthM: 1150, boundary: true, joins: [GSU/B011T] }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: switch, name: 53, at: '26,0; 28,2' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 2A-2T, signal: 2A, to: 2T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      - { kind: blockSignal, name: D1, at: '0,0', facing: right }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: neutralSection, name: NS1, at: '32,4' }
    platforms:
      - { name: 1, at: '14.5,-1.2 20,-0.8', tracks: [2T] }
      - { name: 2, at: '14.5,2.8 20,3.2', tracks: [3T] }
    labels: [{ text: ← 양수, at: '1.5,-2.6' }, { text: 국수 →, at: '33.5,-2.6' }]

  # Loops on both lines.
  - code: GSU
    name: 국수
    nameEn: Guksu
    km: 21.6
    dtsNo: 7
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: allStop, name: ALLSTOP }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 1150, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 1150 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 10,2 12,4 13,4', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 4T, path: '13,4 22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 29,0; 22,-2 23,-2 25,0', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2; 22,4 23,4 25,2', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 1750, joins: [ASN/B012T] }
      - { kind: blockTrack, name: B016T, path: '29,2 35,2', lengthM: 1750, boundary: true, joins: [ASN/B011T] }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 22, at: '10,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: switch, name: 52, at: '25,2' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,4', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 2A-4T, signal: 2A, to: 4T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      - { kind: route, name: 4B-B011T, signal: 4B, to: B011T }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3·4, at: '14.5,2.8 20,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 신원, at: '1.5,-2.6' }, { text: 아신 →, at: '33.5,-2.6' }]

  # A loop on the down line.
  - code: ASN
    name: 아신
    nameEn: Asin
    km: 25.7
    dtsNo: 8
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: allStop, name: ALLSTOP }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 1750, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 1750 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2; 7,0 8,1', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 8,1 9,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 51T, path: '22,0 29,0; 22,-2 23,-2 25,0', lengthM: 150 }
      - { kind: track, name: 52T, path: '22,2 29,2', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 1100, joins: [OBN/B012T] }
      - { kind: blockTrack, name: B016T, path: '29,2 35,2', lengthM: 1100, boundary: true, joins: [OBN/B011T] }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 23, at: '7,0; 9,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,2', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 1A-3T, signal: 1A, to: 3T }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      - { kind: crossing, name: X1, at: '3,1' }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3, at: '14.5,2.8 20,3.2', tracks: [3T] }
    labels: [{ text: ← 국수, at: '1.5,-2.6' }, { text: 오빈 →, at: '33.5,-2.6' }]

  # A halt.
  - code: OBN
    name: 오빈
    nameEn: Obin
    km: 28.5
    dtsNo: 9
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: allStop, name: ALLSTOP }
      - { kind: blockTrack, name: B012T, path: '0,0 5,0', lengthM: 1250, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 5,2', lengthM: 1250 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 1T, path: '5,0 13,0', lengthM: 300 }
      - { kind: track, name: 2T, path: '5,2 13,2', lengthM: 300 }
      - { kind: blockTrack, name: B015T, path: '13,0 18,0', lengthM: 950, joins: [YPG/B012T] }
      - { kind: blockTrack, name: B016T, path: '13,2 18,2', lengthM: 950, boundary: true, joins: [YPG/B011T] }
      - { kind: blockSignal, name: D5, at: '18,0', facing: right }
      - { kind: stationBlockSignal, name: 1B, at: '5,0', facing: right }
      - { kind: stationBlockSignal, name: 3B, at: '13,0', facing: right }
      - { kind: stationBlockSignal, name: 2B, at: '13,2', facing: left }
      - { kind: stationBlockSignal, name: 4B, at: '5,2', facing: left }
      - { kind: obstacleDetector, name: OD1, at: '16,4' }
    platforms:
      - { name: 1, at: '6.5,-1.2 11,-0.8', tracks: [1T] }
      - { name: 2, at: '7,2.8 11.5,3.2', tracks: [2T] }
    labels: [{ text: ← 아신, at: '1.5,-2.6' }, { text: 양평 →, at: '16.5,-2.6' }]

  # The double line ends here, and half of the stopping trains turn back. Automatic block to Wondeok.
  - code: YPG
    name: 양평
    nameEn: Yangpyeong
    km: 30.7
    dtsNo: 10
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 800, boundary: true }
      - { kind: blockTrack, name: B011T, path: '0,2 6,2', lengthM: 800 }
      - { kind: blockSignal, name: U6, at: '0,2', facing: left }
      - { kind: track, name: 21T, path: '6,0 13,0; 10,0 12,-2 13,-2; 7,0 8,1', lengthM: 150 }
      - { kind: track, name: 22T, path: '6,2 13,2; 10,2 12,4 13,4; 8,1 9,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', lengthM: 300 }
      - { kind: track, name: 4T, path: '13,4 22,4', buffer: '22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 29,0; 22,-2 23,-2 25,0; 22,2 25,2 27,0', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '29,0 35,0', lengthM: 2600, boundary: true, joins: [WDK/B012T] }
      - { kind: switch, name: 21, at: '10,0' }
      - { kind: switch, name: 22, at: '10,2' }
      - { kind: switch, name: 23, at: '7,0; 9,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: switch, name: 52, at: '27,0' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '29,0', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '22,0', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,4', facing: left, role: starting }
      - { kind: blockSignal, name: D5, at: '35,0', facing: right }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 1A-4T, signal: 1A, to: 4T, callOn: true }
      - { kind: route, name: 2A-3T, signal: 2A, to: 3T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T, block: EAST }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T, block: EAST }
      - { kind: route, name: 4A-B011T, signal: 4A, to: B011T }
      - { kind: route, name: 4B-B011T, signal: 4B, to: B011T }
      - { kind: blockDirection, name: EAST, at: '32,2.6', facing: right, opposite: WDK/WEST, tracks: [B015T, WDK/B012T] }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3·4, at: '15,2.8 20.5,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 오빈, at: '1.5,-2.6' }, { text: 원덕 →, at: '33.5,-2.6' }]

  # A passing loop on the single line. Interlocked block to Yongmun.
  - code: WDK
    name: 원덕
    nameEn: Wondeok
    km: 36.5
    dtsNo: 11
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 2600, boundary: true }
      - { kind: track, name: 21T, path: '6,0 11,0; 8,0 10,2 11,2', lengthM: 150 }
      - { kind: track, name: 1T, path: '11,0 20,0', lengthM: 300 }
      - { kind: track, name: 2T, path: '11,2 20,2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '20,0 25,0; 20,2 21,2 23,0', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '25,0 31,0', lengthM: 2100, boundary: true, joins: [YMN/B012T] }
      - { kind: switch, name: 21, at: '8,0' }
      - { kind: switch, name: 51, at: '23,0' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '25,0', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '20,0', facing: right, role: starting }
      - { kind: mainSignal, name: 3B, at: '20,2', facing: right, side: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '11,0', facing: left, side: right, role: starting }
      - { kind: mainSignal, name: 4B, at: '11,2', facing: left, role: starting }
      - { kind: blockSignal, name: U6, at: '0,0', facing: left }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-2T, signal: 1A, to: 2T }
      - { kind: route, name: 2A-1T, signal: 2A, to: 1T }
      - { kind: route, name: 2A-2T, signal: 2A, to: 2T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T, block: EAST }
      - { kind: route, name: 3B-B015T, signal: 3B, to: B015T, block: EAST }
      - { kind: route, name: 4A-B012T, signal: 4A, to: B012T, block: WEST }
      - { kind: route, name: 4B-B012T, signal: 4B, to: B012T, block: WEST }
      - { kind: blockDirection, name: WEST, at: '3,2.6', facing: left }
      - { kind: blockDirection, name: EAST, at: '28,2.6', facing: right, opposite: YMN/WEST, tracks: [B015T, YMN/B012T] }
      - { kind: crossing, name: X1, at: '30,0' }
    platforms:
      - { name: 1·2, at: '12.5,0.8 18.5,1.2', tracks: [1T, 2T] }
    labels: [{ text: ← 양평, at: '1.5,-2.6' }, { text: 용문 →, at: '29.5,-2.6' }]

  # Stopping trains end in the two bays. The line goes on toward Wonju.
  - code: YMN
    name: 용문
    nameEn: Yongmun
    km: 41.3
    dtsNo: 12
    elements:
      - { kind: mode, name: MODE }
      - { kind: power, name: POWER }
      - { kind: eis, name: EIS }
      - { kind: misc, name: MISC }
      - { kind: blockTrack, name: B012T, path: '0,0 6,0', lengthM: 2100, boundary: true }
      - { kind: track, name: 21T, path: '6,0 13,0; 8,0 10,2 13,2; 10,0 12,-2 13,-2; 10,2 12,4 13,4', lengthM: 150 }
      - { kind: track, name: 1T, path: '13,-2 22,-2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 2T, path: '13,0 22,0', lengthM: 300 }
      - { kind: track, name: 3T, path: '13,2 22,2', buffer: '22,2', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 4T, path: '13,4 22,4', buffer: '22,4', lengthM: 300, speedKmh: 45 }
      - { kind: track, name: 51T, path: '22,0 27,0; 22,-2 23,-2 25,0', lengthM: 150 }
      - { kind: blockTrack, name: B015T, path: '27,0 33,0', lengthM: 1000, boundary: true }
      - { kind: switch, name: 21, at: '8,0' }
      - { kind: switch, name: 22, at: '10,0' }
      - { kind: switch, name: 23, at: '10,2', toe: '8,0', reverse: '13,2' }
      - { kind: switch, name: 51, at: '25,0' }
      - { kind: mainSignal, name: 1A, at: '6,0', facing: right, role: home }
      - { kind: mainSignal, name: 2A, at: '27,0', facing: left, role: home }
      - { kind: mainSignal, name: 3A, at: '22,-2', facing: right, role: starting }
      - { kind: mainSignal, name: 4A, at: '13,0', facing: left, role: starting }
      - { kind: mainSignal, name: 4B, at: '13,2', facing: left, role: starting }
      - { kind: mainSignal, name: 4C, at: '13,4', facing: left, role: starting }
      - { kind: route, name: 1A-1T, signal: 1A, to: 1T }
      - { kind: route, name: 1A-3T, signal: 1A, to: 3T }
      - { kind: route, name: 1A-4T, signal: 1A, to: 4T }
      - { kind: route, name: 2A-2T, signal: 2A, to: 2T }
      - { kind: route, name: 3A-B015T, signal: 3A, to: B015T }
      - { kind: route, name: 4A-B012T, signal: 4A, to: B012T, block: WEST }
      - { kind: route, name: 4B-B012T, signal: 4B, to: B012T, block: WEST }
      - { kind: route, name: 4C-B012T, signal: 4C, to: B012T, block: WEST }
      - { kind: blockDirection, name: WEST, at: '3,2.6', facing: left, working: interlocked }
      - { kind: heater, name: HEAT-W }
      - { kind: heater, name: HEAT-E }
    platforms:
      - { name: 1·2, at: '14.5,-1.2 20,-0.8', tracks: [1T, 2T] }
      - { name: 3·4, at: '15,2.8 20.5,3.2', tracks: [3T, 4T] }
    labels: [{ text: ← 원덕, at: '1.5,-2.6' }, { text: 원주 →, at: '31.5,-2.6' }]

links:
  - name: DSO
    profile: ctc-ldts
    stations: [{ code: DSO }]
    main: tcp://127.0.0.1:7001
    standby: tcp://127.0.0.1:7101
  - { name: DSM, profile: ctc-ldts, stations: [{ code: DSM }], main: 'tcp://127.0.0.1:7002' }
  - { name: PDG, profile: ldts-eis, stations: [{ code: PDG }], main: 'tcp://127.0.0.1:7003' }
  - { name: NNE, profile: ctc-ldts, stations: [{ code: NNE }], main: 'tcp://127.0.0.1:7004' }
  - name: YSU
    profile: ldts-eis
    stations: [{ code: YSU }]
    main: tcp://127.0.0.1:7005
    standby: tcp://127.0.0.1:7105
  - name: RC
    profile: concentrator
    stations:
      - { code: SWN, stationNo: 1 }
      - { code: GSU, stationNo: 2 }
      - { code: ASN, stationNo: 3 }
      - { code: OBN, stationNo: 4 }
    main: tcp://127.0.0.1:7006
    standby: tcp://127.0.0.1:7106
  - { name: YPG, profile: ldts-eis, stations: [{ code: YPG }], main: 'tcp://127.0.0.1:7007' }
  - { name: WDK, profile: ldts-eis, stations: [{ code: WDK }], main: 'tcp://127.0.0.1:7008' }
  - { name: YMN, profile: ctc-ldts, stations: [{ code: YMN }], main: 'tcp://127.0.0.1:7009' }

tde:
  destinations: [{ name: 청량리, code: 101 }, { name: 원주, code: 102 }]
  classes: [{ name: 전동열차, code: 1 }, { name: 무궁화, code: 2 }, { name: 화물, code: 9 }]

# The same pattern runs round the clock, so that the demo has trains at any hour: 264 a day.
timetable:
  classes:
    - { name: 전동열차, lengthM: 160, speedKmh: 100 }
    - { name: 무궁화, lengthM: 180, speedKmh: 120 }
    - { name: 화물, lengthM: 260, speedKmh: 80 }
  trains:
    # All stations to Yongmun, meeting an up train at Wondeok.
    - number: K5001
      class: 전동열차
      repeat: { everyMin: 30, times: 48 }
      enters: { station: DSO, track: B012T, at: '0:00', facing: right }
      reverses: true
      next: K5002
      calls:
        - { station: DSO, track: 2T, arrive: '0:01:30', depart: '0:02' }
        - { station: DSM, track: 1T, arrive: '0:04', depart: '0:04:30' }
        - { station: PDG, track: 2T, arrive: '0:08', depart: '0:08:30' }
        - { station: NNE, track: 2T, arrive: '0:13:30', depart: '0:14' }
        - { station: YSU, track: 2T, arrive: '0:16', depart: '0:16:30' }
        - { station: SWN, track: 2T, arrive: '0:20:30', depart: '0:21' }
        - { station: GSU, track: 2T, arrive: '0:23:30', depart: '0:24' }
        - { station: ASN, track: 2T, arrive: '0:27:30', depart: '0:28' }
        - { station: OBN, track: 1T, arrive: '0:30:30', depart: '0:31' }
        - { station: YPG, track: 2T, arrive: '0:33:30', depart: '0:34' }
        - { station: WDK, track: 1T, arrive: '0:38:30', depart: '0:39:30' }
        - { station: YMN, track: 3T, arrive: '0:44' }
    # Its way back.
    - number: K5002
      class: 전동열차
      destination: 청량리
      repeat: { everyMin: 30, times: 48 }
      calls:
        - { station: YMN, track: 3T, depart: '1:04' }
        - { station: WDK, track: 2T, arrive: '1:08:30', depart: '1:09:30' }
        - { station: YPG, track: 3T, arrive: '1:14:30', depart: '1:15' }
        - { station: OBN, track: 2T, arrive: '1:17:30', depart: '1:18' }
        - { station: ASN, track: 3T, arrive: '1:20:30', depart: '1:21' }
        - { station: GSU, track: 3T, arrive: '1:24:30', depart: '1:25' }
        - { station: SWN, track: 3T, arrive: '1:27:30', depart: '1:28' }
        - { station: YSU, track: 3T, arrive: '1:32', depart: '1:32:30' }
        - { station: NNE, track: 3T, arrive: '1:34:30', depart: '1:35' }
        - { station: PDG, track: 3T, arrive: '1:40', depart: '1:40:30' }
        - { station: DSM, track: 2T, arrive: '1:44', depart: '1:44:30' }
        - { station: DSO, track: 3T, arrive: '1:46:30', depart: '1:47' }
    # All stations to Yangpyeong. It is overtaken in Guksu's loop.
    - number: K5201
      class: 전동열차
      repeat: { everyMin: 30, times: 48 }
      enters: { station: DSO, track: B012T, at: '0:13', facing: right }
      reverses: true
      next: K5202
      calls:
        - { station: DSO, track: 2T, arrive: '0:14:30', depart: '0:15' }
        - { station: DSM, track: 1T, arrive: '0:17', depart: '0:17:30' }
        - { station: PDG, track: 2T, arrive: '0:21', depart: '0:21:30' }
        - { station: NNE, track: 2T, arrive: '0:26:30', depart: '0:27' }
        - { station: YSU, track: 2T, arrive: '0:29', depart: '0:29:30' }
        - { station: SWN, track: 2T, arrive: '0:33:30', depart: '0:34' }
        - { station: GSU, track: 1T, arrive: '0:37', depart: '0:42' }
        - { station: ASN, track: 2T, arrive: '0:46', depart: '0:46:30' }
        - { station: OBN, track: 1T, arrive: '0:49', depart: '0:49:30' }
        - { station: YPG, track: 4T, arrive: '0:52' }
    # Its way back.
    - number: K5202
      class: 전동열차
      destination: 청량리
      repeat: { everyMin: 30, times: 48 }
      calls:
        - { station: YPG, track: 4T, depart: '1:05' }
        - { station: OBN, track: 2T, arrive: '1:07:30', depart: '1:08' }
        - { station: ASN, track: 3T, arrive: '1:10:30', depart: '1:11' }
        - { station: GSU, track: 3T, arrive: '1:14:30', depart: '1:15' }
        - { station: SWN, track: 3T, arrive: '1:17:30', depart: '1:18' }
        - { station: YSU, track: 3T, arrive: '1:22', depart: '1:22:30' }
        - { station: NNE, track: 3T, arrive: '1:24:30', depart: '1:25' }
        - { station: PDG, track: 3T, arrive: '1:30', depart: '1:30:30' }
        - { station: DSM, track: 2T, arrive: '1:34', depart: '1:34:30' }
        - { station: DSO, track: 3T, arrive: '1:36:30', depart: '1:37' }
    # The down express.
    - number: M1601
      class: 무궁화
      destination: 원주
      repeat: { everyMin: 60, times: 24 }
      enters: { station: DSO, track: B012T, at: '0:27:30', facing: right }
      calls:
        - { station: DSO, track: 2T, arrive: '0:29', depart: '0:29:30' }
        - { station: PDG, track: 2T, pass: '0:33' }
        - { station: YSU, track: 2T, pass: '0:37' }
        - { station: GSU, track: 2T, pass: '0:40:30' }
        - { station: YPG, track: 2T, arrive: '0:46', depart: '0:46:30' }
        - { station: WDK, track: 1T, pass: '0:50' }
        - { station: YMN, track: 1T, arrive: '0:53:30', depart: '0:54:30' }
    # The up express.
    - number: M1602
      class: 무궁화
      destination: 청량리
      repeat: { everyMin: 60, times: 24 }
      enters: { station: YMN, track: B015T, at: '0:20:30', facing: left }
      calls:
        - { station: YMN, track: 2T, arrive: '0:22', depart: '0:23' }
        - { station: WDK, track: 1T, pass: '0:26:30' }
        - { station: YPG, track: 3T, arrive: '0:30:30', depart: '0:32' }
        - { station: GSU, track: 3T, pass: '0:37' }
        - { station: YSU, track: 3T, pass: '0:41' }
        - { station: PDG, track: 3T, pass: '0:45' }
        - { station: DSO, track: 3T, arrive: '0:49:30', depart: '0:50' }
    # Freight, which waits for the single line at Yangpyeong, and for the up express at Wondeok.
    - number: F3401
      class: 화물
      destination: 원주
      repeat: { everyMin: 60, times: 24 }
      enters: { station: DSO, track: B012T, at: '0:52:30', facing: right }
      calls:
        - { station: DSO, track: 2T, pass: '0:53:30' }
        - { station: PDG, track: 2T, pass: '0:58' }
        - { station: YSU, track: 2T, pass: '1:04' }
        - { station: GSU, track: 2T, pass: '1:10' }
        - { station: YPG, track: 1T, arrive: '1:17:30', depart: '1:18' }
        - { station: WDK, track: 2T, arrive: '1:23', depart: '1:27:30' }
        - { station: YMN, track: 1T, pass: '1:32' }

# Only the simulator reads this. Yongmun starts in LOCAL, and the demo puts the other stations in AUTO. Left to the
# controller: the train in Yangsu's loop, and the yard at Paldang.
simulation:
  stationmasters: [YMN]
  parked:
    - { number: F3301, at: PDG/3A }
    - { number: F3303, at: PDG/12R }
    - { number: H5002, at: YSU/4B }
  chains:
    - { station: NNE, line: 'tcp://127.0.0.1:7204' }
