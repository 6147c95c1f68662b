unit_tests = ['allocation', 'answers', 'bad_input']
