unit_tests = ['allocation', 'distance', 'linear', 'nearest', 'refusals', 'winding']
