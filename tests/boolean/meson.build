unit_tests = ['allocation', 'clip', 'combine', 'properties', 'tracing']
