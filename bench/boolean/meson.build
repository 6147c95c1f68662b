bench_sources += files('boolean.c')
bench_dependencies += jansson

skia = dependency('skia', version: '>=143', required: wanted.disabled() ? wanted : false, include_type: 'system')
if skia.found() and add_languages('cpp', required: wanted, native: false)
  bench_args += '-DHAS_SKIA'
  bench_dependencies += declare_dependency(
    link_with: static_library(
      'skia_peer',
      'skia.cpp',
      include_directories: public_include,
      dependencies: skia,
      override_options: 'cpp_std=c++20',
    ),
    # Skia may need a newer C++ library than the compiler's, which then lies beside it.
    link_args: ['-Wl,-rpath,' + skia.get_variable('libdir')]
    + cc.get_supported_link_arguments('-Wl,--allow-shlib-undefined'),
  )
endif
