name: checks
on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    container:
      # .ci/run needs Debian 12, and 20 is the oldest Node that the package supports.
      image: node:20-bookworm
      # The tests leave orphans on purpose, and the container's own first process reaps none.
      options: --init
    steps:
      - uses: actions/checkout@v5
        with: { persist-credentials: false }
      # The checkout belongs to another user than the container's, and one test installs from it with git.
      - run: git config --system --add safe.directory '*'
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: reports, path: reports }
