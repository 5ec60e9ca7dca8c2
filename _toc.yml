format: jb-book
root: chapters/index
parts:
  - caption: The three papers
    chapters:
      - file: chapters/methods
      - file: chapters/lift-off
        sections:
          - file: chapters/lift-off-tables
      - file: chapters/corner-supported
        sections:
          - file: chapters/corner-supported-tables
      - file: chapters/internal-support
        sections:
          - file: chapters/internal-support-tables
      - file: chapters/errata
      - file: chapters/finite-elements
  - caption: Beyond the papers
    chapters:
      - file: chapters/rectangles
      - file: chapters/real-units
      - file: chapters/explorer
      - file: chapters/benchmarks
  - caption: Reference
    chapters:
      - file: chapters/rerunning
      - file: chapters/accuracy
      - file: chapters/solver
      - file: chapters/api
      - file: chapters/bibliography
