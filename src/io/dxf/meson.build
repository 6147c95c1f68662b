io_sources += files(
  'dxf.c',
  'entity.c',
  'group.c',
  'join.c',
  'output.c',
  'place.c',
  'sections.c',
  'spline.c',
  'symbols.c',
  'write.c',
)
