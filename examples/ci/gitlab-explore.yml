# Add to .gitlab-ci.yml. The seed is fixed, so only a change of the engine or of asym32 turns it red.
explore:
  image: node:22-bookworm
  script:
    - npm ci
    - npx asym32 explore -e mine=./engine.mjs --seed 1 --runs 1000 --baseline baseline.yaml --out findings
  artifacts:
    when: on_failure
    paths: [findings]
