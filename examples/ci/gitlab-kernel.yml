# Save as .gitlab-ci.yml in a kernel tree, with `git add -f`: the kernel's .gitignore hides it.
test:
  image: node:22-bookworm
  script:
    - apt-get update
    - >-
      apt-get install -y --no-install-recommends qemu-system-arm qemu-utils bc bison flex
      gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
    - cd tools/testing/asym32
    - npm ci
    - >-
      npx asym32 run -e mine=kernel:../../.. --vary --baseline baseline.yaml
      --junit-locations --report reports/junit.xml --report reports/report.html
  artifacts:
    when: always
    paths: [tools/testing/asym32/reports]
    reports:
      junit: tools/testing/asym32/reports/junit.xml
