# Save as .github/workflows/asym32-explore.yml. The seed is fixed, so only a change of the engine or of asym32 turns it red.
name: asym32-explore
on: [push, pull_request]

jobs:
  explore:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - run: npm ci
      - run: npx asym32 explore -e mine=./engine.mjs --seed 1 --runs 1000 --baseline baseline.yaml --out findings
      - uses: actions/upload-artifact@v7
        if: ${{ failure() }}
        with: { name: findings, path: findings }
