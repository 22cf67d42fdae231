# Save as .github/workflows/asym32.yml. For an engine that is a program, use -e "mine=exec:./my-engine".
name: asym32
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - run: npm ci
      - run: >-
          npx asym32 run -e mine=./engine.mjs --vary --baseline baseline.yaml
          --shard ${{ matrix.shard }}/${{ strategy.job-total }} --report shards/${{ matrix.shard }}.json
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: shards

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with: { pattern: shard-*, path: shards }
      - run: >-
          npx asym32 merge shards --junit-locations --report reports/junit.xml --report reports/report.html
          --format markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: reports, path: reports }
