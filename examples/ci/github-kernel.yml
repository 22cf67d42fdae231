# Save as .github/workflows/asym32.yml in a kernel tree, with `git add -f`: the kernel's .gitignore hides it.
name: asym32
on: [push, pull_request]

defaults:
  run:
    working-directory: tools/testing/asym32

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22 }
      - run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends qemu-system-arm qemu-utils bc bison flex \
            gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
          npm ci
      - run: >-
          npx asym32 run -e mine=kernel:../../.. --vary --baseline baseline.yaml
          --junit-locations --report reports/junit.xml --report reports/report.html
          --format markdown >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: reports, path: tools/testing/asym32/reports }
