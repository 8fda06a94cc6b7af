evaluate(new File(helpers))

assertLogistic(launch('-cp', path, 'groovy.ui.GroovyMain', 'epidemic.groovy'))
assertLogistic(launch('-cp', path, 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
        '-no-stdlib', '-no-reflect', '-cp', path, '-script', 'epidemic.kts'))
assert launch('-cp', path, 'org.jetbrains.kotlin.cli.jvm.K2JVMCompiler',
        '-no-stdlib', '-no-reflect', '-cp', path, '-script', 'names.kts').contains('names work')
true
