title: platesolve
author: The platesolve developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, .*, runs, dist, tests, platesolve, benchmarks, README.md]
bibtex_bibfiles: [chapters/references.bib]

execute:
  execute_notebooks: force  # no cache, so a change to the package cannot leave stale results
  timeout: 300
  stderr_output: severe  # a warning from a cell fails the strict build

parse:
  myst_enable_extensions: [amsmath, colon_fence, dollarmath]

launch_buttons:
  notebook_interface: jupyterlab

sphinx:
  extra_extensions: [sphinx-mathjax-offline, sphinx.ext.autodoc, sphinx.ext.napoleon]
  recursive_update: true
  config:
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
    myst_heading_anchors: 3
    autodoc_member_order: bysource
    autodoc_typehints: none
    html_static_path: [_static]
    html_theme_options:
      navbar_persistent: []
