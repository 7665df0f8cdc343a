- id: certalg-verify
  name: Verify certalg certificates
  entry: certalg verify --timeout 300
  language: python
  files: \.cert\.json(\.gz)?$
  require_serial: true
