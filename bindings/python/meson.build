python = import('python').find_installation(pure: false)
native_sources = files(
  'native/batch.c',
  'native/boolean.c',
  'native/call.c',
  'native/convert.c',
  'native/draw.c',
  'native/files.c',
  'native/handle.c',
  'native/hit.c',
  'native/intersect.c',
  'native/module.c',
  'native/path.c',
  'native/pen.c',
  'native/query.c',
  'native/surface.c',
)
subdir('bzisect')

if not packaged
  shared_module('reference', 'bench/reference.c', dependencies: bzisect_static, name_prefix: '')
  foreach name : ['intersect', 'paths', 'pens', 'docs']
    test(
      name,
      python,
      args: ['-B', files('tests' / 'test_' + name + '.py')],
      env: {'PYTHONPATH': meson.current_build_dir()},
      depends: native,
      suite: 'python',
      timeout: 300,
    )
  endforeach
endif
