site_name: certalg
site_description: Exact algebra for filters and polynomial systems, with a certificate for every answer
use_directory_urls: false
hooks: [tools/site_hooks.py]
watch: [proofs, src, CHANGELOG.md, CONTRIBUTING.md]
extra_css: [site.css]

theme:
  name: material
  font: false # web fonts would need the network
  features: [navigation.tabs, navigation.expand, navigation.footer, search.highlight]

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

markdown_extensions:
  - admonition
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.arithmatex:
      generic: true
      inline_syntax: [dollar]
      block_syntax: [dollar]
  - toc:
      permalink: true
      # Anchors keep letters such as ö, as they do in the repository.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            docstring_style: google
            docstring_section_style: list
            docstring_options: {warn_missing_types: false, returns_named_value: false, returns_multiple_items: false}
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            show_overloads: false
            merge_init_into_class: true
            separate_signature: true

# The hooks add the pages of the docstrings to Python, and those of proofs/ to Proofs.
nav:
  - Start:
      - index.md
      - tutorial.md
      - What you hold:
          - taps.md
          - control.md
          - sympy.md
          - inequalities.md
          - auditing.md
          - ci.md
      - comparison.md
      - CHANGELOG.md
  - Filters:
      - filterbanks.md
      - rounded-taps.md
      - lifting.md
      - paraunitary.md
      - transforms.md
      - responses.md
      - spectral.md
  - Stability:
      - stability.md
      - continuous.md
      - gains.md
      - robustness.md
      - singular-filters.md
  - Algebra:
      - modules.md
      - operations.md
      - solving.md
      - parameters.md
      - completion.md
      - factorization.md
      - roots.md
      - squares.md
  - Reference:
      - input.md
      - commands.md
      - other-systems.md
      - format.md
      - limits.md
      - benchmarks.md
      - sources.md
      - CONTRIBUTING.md
  - Python:
      - reference.md
  - Proofs:
      - trust.md
      - lean.md
      - proofs/README.md
