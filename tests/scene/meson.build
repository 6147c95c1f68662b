unit_tests = ['crowds', 'joints', 'limit_curves', 'scenes']
