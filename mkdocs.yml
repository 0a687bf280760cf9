site_name: lagraph_py
theme:
  name: readthedocs

nav:
  - index.md
  - pseudocode.md
  - graphs.md
  - tables.md
  - files.md
  - algorithms.md
  - products.md
  - flows.md
  - plots.md
  - command-line.md
  - notation.md
  - networkx.md
  - distributed.md
  - benchmark.md
  - performance.md
  - quality.md
  - architecture.md
  - api.md

validation:
  omitted_files: warn
  anchors: warn

hooks: [docs/mkdocs_hooks.py]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/mkdocs_hooks.py]
            filters: ["!^_"]
            inherited_members: true
            merge_init_into_class: true
            separate_signature: true
            show_if_no_docstring: true
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

exclude_docs: |
  *.py
  __pycache__/
