harfbuzz = dependency('harfbuzz', version: '>=4.0.0', required: get_option('fonts'))
if harfbuzz.found()
  io_sources += files('font.c', 'glyph.c', 'tables.c', '../../core/pool.c')
  io_dependencies += [harfbuzz, threads]
  io_args += '-DBZI_HAS_HARFBUZZ'
endif
