sources += files(
  'arc.c',
  'build.c',
  'flatten.c',
  'path.c',
  'section.c',
  'span.c',
  'spline.c',
  'split.c',
  'svg.c',
  'whole_span.c',
)
