sources += files('build.c', 'evaluate.c', 'intersect.c', 'nearest.c', 'regions.c', 'surface.c')
kernel_sources += files(
  'patch/fat.c',
  'patch/foot.c',
  'patch/grid.c',
  'search/piercing.c',
  'search/leaf.c',
  'search/pole.c',
  'search/search.c',
  'search/skimming.c',
)
