unit_tests = [
  'allocation',
  'build',
  'copy',
  'flatten',
  'measure',
  'read',
  'splines',
  'split',
  'svg',
  'trim',
]
