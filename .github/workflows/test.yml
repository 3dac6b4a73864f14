# The README's two commands on each common system and on the oldest Rust, and the quick checks.
name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, ubuntu-24.04-arm, windows-latest, macos-latest]
        rust: [stable]
        include:
          # This is `rust-version` in Cargo.toml.
          - system: ubuntu-latest
            rust: "1.89"
    runs-on: ${{ matrix.system }}
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: cargo run --release --example histogram
      - run: cargo test

  quick:
    runs-on: ubuntu-latest
    env:
      # Each new clippy adds lints, which would fail code that has not changed.
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: .ci/quick
