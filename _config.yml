title: platesolve
author: the platesolve developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, _build, .*, runs, dist, tests, platesolve, benchmarks, README.md, chapters/evidence]

execute:
  execute_notebooks: force  # with _extensions/fresh.py, every build runs every notebook
  timeout: 300
  stderr_output: severe  # a warning from a cell fails the strict build

parse:
  myst_enable_extensions: [amsmath, colon_fence, dollarmath]

sphinx:
  local_extensions:
    fresh: _extensions
  extra_extensions:
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
  recursive_update: true
  config:
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
    nb_execution_show_tb: true
    myst_heading_anchors: 3
    autodoc_member_order: bysource
    autodoc_typehints: none
    default_role: code
    html_static_path: [_static]
    html_theme_options:
      navbar_persistent: []
    nb_code_prompt_show: Show {type}
    nb_code_prompt_hide: Hide {type}
