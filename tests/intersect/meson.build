unit_tests = ['batch', 'cases', 'closed_form', 'contacts', 'filter', 'planted', 'properties', 'regions', 'solvers']
