unit_tests = ['svg', 'dxf_entities', 'dxf_join', 'dxf_files', 'files_allocation']
if harfbuzz.found()
  unit_tests += 'font'
endif
unit_tests += ['json', 'write', 'json_allocation']
