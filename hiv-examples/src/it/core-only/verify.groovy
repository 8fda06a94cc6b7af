evaluate(new File(helpers))

println "hiv-core comes to ${jars.size()} jars of ${jars*.length().sum()} bytes: ${jars*.name.sort()}"
assert jars.size() <= 10
assertLogistic(launch('-cp', path, 'org.example.Epidemic'))
assertLogistic(launch(*onModulePath, 'org.example/org.example.Epidemic'))
true
