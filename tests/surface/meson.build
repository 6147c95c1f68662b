unit_tests = ['allocation', 'bad_input', 'cases', 'contacts', 'evaluate', 'limit', 'nearest', 'properties']
