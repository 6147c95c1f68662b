unit_tests = [
  'aliasing',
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
