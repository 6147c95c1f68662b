cmocka = dependency('cmocka')
test_dependencies = [bzisect_io_static, jansson]
heap = static_library(
  'heap',
  'support/heap.c',
  c_args: cc.get_supported_arguments('-fno-sanitize=all', '-fno-builtin'),
)
test_args = [
  '-DDATA_DIR="@0@"'.format(meson.project_source_root() / 'data'),
  '-DTESTS_SANITIZED=@0@'.format((get_option('b_sanitize') != 'none').to_int()),
]

# Each folder mirrors one of src/ and lists its cmocka programs in `unit_tests`.
foreach layer : layers + ['io']
  unit_tests = []
  subdir(layer)
  foreach name : unit_tests
    test(
      name,
      executable(
        layer + '_' + name,
        layer / name + '.c',
        c_args: test_args,
        link_whole: name.endswith('allocation') ? heap : [],
        include_directories: private_include,
        dependencies: [test_dependencies, cmocka],
      ),
      suite: layer,
      timeout: 600,
    )
  endforeach
endforeach

subdir('cli')
if get_option('fuzz')
  subdir('fuzz')
endif
