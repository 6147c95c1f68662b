unit_tests = ['allocation', 'linear', 'nearest', 'refusals', 'winding']
