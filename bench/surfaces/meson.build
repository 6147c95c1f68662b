bench_sources += files('nets.c', 'splines.c', 'surfaces.c')
bench_dependencies += jansson

if 'sisl' in adapters
  bench_sources += files('sisl.c')
  bench_args += '-DHAS_SURFACE_SISL'
endif
if 'occt' in adapters
  bench_sources += files('occt.cpp')
  bench_dependencies += meson.get_compiler('cpp').find_library('TKG3d')
  bench_args += '-DHAS_SURFACE_OCCT'
endif
