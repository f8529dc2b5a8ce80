# For a tag such as v1.0.0, makes a release with the site as a zip and the command for each system.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  site:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-unknown-unknown
      - run: scripts/build
      - run: cd dist && zip -qr ../subsume-site.zip .
      - uses: actions/upload-artifact@v6
        with:
          name: site
          path: subsume-site.zip

  command:
    strategy:
      matrix:
        include:
          - { system: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { system: macos-15, target: aarch64-apple-darwin }
          - { system: macos-15, target: x86_64-apple-darwin }
          - { system: windows-2025, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      PROGRAM: subsume${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target "$TARGET"
      - run: cargo build --locked --release --package subsume-cli --target "$TARGET"
      - run: |
          cp "target/$TARGET/release/$PROGRAM" .
          tar -czf "subsume-$TARGET.tar.gz" "$PROGRAM" LICENSE-MIT LICENSE-APACHE
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: subsume-*.tar.gz

  release:
    needs: [site, command]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes subsume-*
