# Publishes the book, with its PDF and its source package, on GitHub Pages.
# This workflow has not been run on GitHub. The make targets that it calls are those that .ci/run
# checks. To use it, set the repository's Pages source to "GitHub Actions".
name: Publish the book

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install TeX
        run: |
          sudo apt-get update
          xargs sudo apt-get install --yes --no-install-recommends <_extensions/tex-packages.txt
      - run: make lint
      - run: make pdf  # builds the site too, with the PDF in it
      - run: make test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
