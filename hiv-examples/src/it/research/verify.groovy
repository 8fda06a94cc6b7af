evaluate(new File(helpers))

def sets = launch('-cp', path, 'org.example.Analysis', 'target/plain')
assert sets && sets == launch(*onModulePath, 'org.example/org.example.Analysis', 'target/modular')
true
