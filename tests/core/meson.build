unit_tests = ['allocation', 'bad_input', 'context', 'gsl_handler', 'numbers', 'pool']
