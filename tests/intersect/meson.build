unit_tests = ['allocation', 'batch', 'cases', 'closed_form', 'contacts', 'filter', 'planted', 'properties', 'regions', 'solvers']
