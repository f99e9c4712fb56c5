version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        # A bufio.Writer keeps its first error for Flush to return.
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
  exclusions:
    rules:
      # These names are deprecated for other programs only.
      - linters: [staticcheck]
        text: "^SA1019: .*/satomata/.* is deprecated: (It serves|They serve) only "
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
