# These run the command as a user does.
if not meson.is_cross_build()
  names = ['usage', 'files', 'pairs', 'intersect', 'outlines', 'svg', 'refusals']
  names += ['check', 'queries', 'shapes', 'terminal']
  names += ['surfaces']
  foreach name : names
    test(
      name,
      find_program('test_' + name + '.py'),
      env: {'BZISECT': cli.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'},
      depends: cli,
      suite: 'cli',
      timeout: 600,
    )
  endforeach
endif
