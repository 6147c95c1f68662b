sources += files(
  'ask.c',
  'distance.c',
  'foot.c',
  'linear.c',
  'nearest.c',
  'paths.c',
  'plane.c',
  'valley.c',
  'winding.c',
)
