# A high-speed section whose track circuits are overheard between the ATC and an interlocking.
# The layout is illustrative, and so is whatever the paper leaves out: see docs/protocols/related-protocols.md.
#   gwanje demo examples/related/ktcs-1.yaml
format: 1
name: kTCS Type I
stations:
  - code: ATC
    name: 고속선
    nameEn: High-speed line
    elements:
      - { kind: mode, name: MODE }
      - { kind: blockTrack, name: 1853A, path: '0,0 6,0', lengthM: 1200, boundary: true }
      - { kind: blockTrack, name: 1853B, path: '6,0 12,0', lengthM: 1200 }
      - { kind: blockTrack, name: 1861A, path: '12,0 18,0', lengthM: 1200 }
      - { kind: blockTrack, name: 1863, path: '18,0 24,0', lengthM: 1200 }
      - { kind: blockTrack, name: 1867, path: '24,0 30,0', lengthM: 1200 }
      # The link carries no signals, so these are shown as unknown.
      - { kind: blockSignal, name: M1, at: '6,0', facing: right }
      - { kind: blockSignal, name: M2, at: '18,0', facing: right }
links:
  - name: ATC
    profile: ktcs-1
    stations: [{ code: ATC }]
    main: tcp://127.0.0.1:7203?baud=9600
    chart:
      # The track circuits of the paper's table 2.
      indications:
        - { code: TC1853A, element: 1853A }
        - { code: TC1853B, element: 1853B }
        - { code: TC1861A, element: 1861A }
        - { code: TC1863, element: 1863 }
        - { code: TC1867, element: 1867 }
        - { code: TTC18531861A, totals: [1853A, 1853B, 1861A] }
        - { code: IZC1820, totals: [1853A, 1853B, 1861A, 1863, 1867] }
simulation:
  services: [{ number: 301, from: ATC/1853A, everyMin: 3, speedKmh: 250, stops: [] }]
