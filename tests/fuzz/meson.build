# libFuzzer targets, which .ci/fuzz runs.
fuzz_targets = [
  'json',
  'svg',
  'intersect',
  'path_data',
  'queries',
  'boolean',
  'dxf',
  'surface',
]

foreach name : fuzz_targets
  executable(
    name,
    name + '.c',
    include_directories: private_include,
    dependencies: test_dependencies,
    link_args: '-fsanitize=fuzzer',
  )
endforeach
