format: 1
name: Faulty
stations:
  - { code: A, name: A, elements: [{ kind: engine, name: E }] }
