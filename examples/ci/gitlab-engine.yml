# Save as .gitlab-ci.yml. For an engine that is a program, use -e "mine=exec:./my-engine".
stages: [test, report]

default:
  image: node:22-bookworm

shard:
  stage: test
  parallel: 2
  script:
    - npm ci
    - >-
      npx asym32 run -e mine=./engine.mjs --vary --baseline baseline.yaml
      --shard $CI_NODE_INDEX/$CI_NODE_TOTAL --report shards/$CI_NODE_INDEX.json
  artifacts:
    when: always
    paths: [shards]

report:
  stage: report
  when: always
  script:
    - npm ci
    - npx asym32 merge shards --junit-locations --report reports/junit.xml --report reports/report.html
  artifacts:
    when: always
    paths: [reports]
    reports:
      junit: reports/junit.xml
