# Tests each pull request and each push to main, and publishes the site that passed on main.
# Set the repository's Pages source to "GitHub Actions".
name: CI

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

# Runs on main take turns, so an older site never replaces a newer one.
concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    # This image has rustup, Node.js, Chromium and Firefox. Ubuntu's own packages of the browsers are snaps.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    env:
      # A newer Rust may bring new lints.
      RUSTUP_TOOLCHAIN: 1.95.0
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Install Rust and the system's packages
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends build-essential python3-pip webkit2gtk-driver xvfb
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt --target wasm32-unknown-unknown
      - uses: actions/cache@v6
        with:
          path: ~/.cache/subsume
          key: tools-${{ hashFiles('scripts/lib/setup.sh', 'Cargo.lock') }}
          restore-keys: tools-
      - run: scripts/test
      - if: github.ref == 'refs/heads/main'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    if: github.ref == 'refs/heads/main'
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
