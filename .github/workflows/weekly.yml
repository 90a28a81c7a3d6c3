name: Weekly

on:
  schedule:
    - cron: '17 5 * * 1'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  weekly:
    strategy:
      fail-fast: false
      matrix:
        part: [clients, stacks]
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The tests take nats-server from Debian's archive, which the runner's Ubuntu does not use.
    container:
      image: node:24-bookworm
      # Some tests wait for an orphaned process to end, so something must reap it.
      options: --init
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/weekly ${{ matrix.part }}
