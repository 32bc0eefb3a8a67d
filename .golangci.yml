version: "2"

run:
  tests: true
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    generated: strict
    presets:
      - std-error-handling # Close, Flush and printing
    rules:
      - path: templates/vk/ # its names are C's
        linters: [revive]
        text: var-naming
      # Outside the checkout is testdata in a scratch module. Nobody imports it, and it tests deprecated forms too.
      - path: ^\.\./
        linters: [revive, staticcheck]
        text: "^(exported|package-comments|SA1019):"
      - path: ^\.\./.*/(helpers|fake)_test\.go # several suites share them
        linters: [unused]
      - linters: [errcheck] # a vk.Result is an error too
        text: "`must.Get` is not checked"

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable:
    - gofmt
