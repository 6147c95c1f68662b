sources += files(
  'cells.c',
  'classify.c',
  'marginal.c',
  'merge.c',
  'overlap.c',
  'place.c',
  'region.c',
  'rounding.c',
)
