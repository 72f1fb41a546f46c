- id: codesize
  name: codesize
  description: Refuse a commit that adds or grows an oversized function.
  entry: codesize check --staged
  language: node
  # The check reads the index itself: it must see deleted and renamed files to follow moves.
  pass_filenames: false
  always_run: true
- id: codesize-all
  name: codesize (whole tree)
  description: Hold the whole tree against the baseline, as for `pre-commit run --all-files` in CI.
  entry: codesize check
  language: node
  pass_filenames: false
  always_run: true
